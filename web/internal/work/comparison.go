package work

import (
	"encoding/json"

	"example.org/ncs/web/internal/compare"
)

// Comparison is the state of the background search for the current scenario's optimum and front.
type Comparison struct {
	compare.Findings
	// Job is the number of the job that is running, or 0. Reports of any other are stale.
	Job int
	// Failure says why the job ended early.
	Failure string
	// Revision changes whenever the charts have something new to show.
	Revision int

	jobs int // started so far
}

// CompareReport is news from the background: findings as JSON, or why there will be no more.
type CompareReport struct {
	Job             int
	Report, Failure string
}

// Restart asks for a new job, and keeps of the findings only those given.
func (c *Comparison) Restart(kept compare.Findings) {
	*c = Comparison{Findings: kept, Job: c.jobs + 1, Revision: c.Revision + 1, jobs: c.jobs + 1}
}

// Stop ends the job early.
func (c *Comparison) Stop(why string) { c.Job, c.Failure = 0, why }

// Take takes in a report, unless it is stale.
func (c *Comparison) Take(news CompareReport) error {
	if news.Job != c.Job {
		return nil
	}
	if news.Failure != "" {
		c.Stop("the background search failed: " + news.Failure)
		return nil
	}
	var report compare.Findings
	if err := json.Unmarshal([]byte(news.Report), &report); err != nil {
		return err
	}
	c.Add(&report)
	if report.Optimum != nil || report.Front != nil {
		c.Revision++
	}
	if report.Progress == 1 {
		c.Job = 0
	}
	return nil
}
