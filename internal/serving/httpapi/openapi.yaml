openapi: 3.1.0
info:
  title: NCS Playground API
  version: "1"
  description: Solves network connection selection. The answers are those of `ncs solve --json` and `ncs pareto --json`.
paths:
  /api/solve:
    post:
      operationId: solve
      summary: Solve a scenario
      parameters:
        - { name: solver, in: query, schema: { enum: [heuristic, improved, exact], default: heuristic } }
        - { name: gap, in: query, description: "0.0001 unless given; under a deadline at most 0.0001 of the cost's range.", schema: { type: number, minimum: 0 } }
        - { name: trace, in: query, schema: { type: boolean } }
        - { name: timing, in: query, schema: { type: boolean }, description: A deployed Worker reports 0. }
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/work"
        - $ref: "#/components/parameters/timeLimit"
      requestBody: { $ref: "#/components/requestBodies/scenario" }
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema:
                type: object
                required: [status, objectives, value, preference, schedule]
                properties:
                  status: { enum: [heuristic, optimal, limit, infeasible] }
                  objectives: { type: object, additionalProperties: { type: number } }
                  value: { type: number }
                  bound: { type: number }
                  preference: { type: object }
                  schedule: { type: array, items: { type: object } }
                  steps: { type: array, items: { type: object } }
        default: { $ref: "#/components/responses/refusal" }
  /api/pareto:
    post:
      operationId: pareto
      summary: Find the time × cost front
      parameters:
        - name: within
          in: query
          description: Stop once the result's `within` is at most this. Without it a small front is complete, and any other within 0.005.
          schema: { type: number, minimum: 0 }
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/work"
        - $ref: "#/components/parameters/timeLimit"
      requestBody: { $ref: "#/components/requestBodies/scenario" }
      responses:
        "200":
          description: The front, by increasing time
          content:
            application/json:
              schema:
                type: object
                required: [complete, within, points]
                properties:
                  complete: { type: boolean }
                  within:
                    type: number
                    description: For every schedule there is a point that is at most this × (nadir − ideal) worse in time and in cost. A complete front has 0.
                  points: { type: array, items: { type: object } }
        default: { $ref: "#/components/responses/refusal" }
components:
  parameters:
    seed: { name: seed, in: query, schema: { type: integer } }
    work: { name: work, in: query, schema: { type: number, minimum: 1 }, description: The budget of a search. At most 3e8 is used. }
    timeLimit: { name: time-limit, in: query, schema: { type: string }, example: 2s, description: Counted as 5e7 units of work per second. }
  requestBodies:
    scenario:
      required: true
      description: A scenario file of at most 1 MB
      content:
        application/json:
          schema: { type: object, required: [connections, components] }
          example: { connections: [{ name: Wi-Fi, mbps: 4 }], components: [{ name: photo, bytes: 400000 }] }
  responses:
    refusal:
      description: 400 for bad input, 404 for an unknown path, 405 for another method, 413 past a limit
      content:
        application/json:
          schema: { type: object, required: [error], properties: { error: { type: string } } }
