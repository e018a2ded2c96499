package main

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"example.org/ncs/internal/hosting"
)

func serve(folder, address string) error {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with -addr", err)
	}
	fmt.Printf("Serving on http://%s/\n", listener.Addr())
	server := &http.Server{Handler: hosting.Handler(os.DirFS(folder)), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}
