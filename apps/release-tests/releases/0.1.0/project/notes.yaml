openapi: 3.0.3
info: { title: notes, version: "1" }
servers: [{ url: "http://127.0.0.1:1" }]
paths:
  /notes/{id}:
    get:
      summary: Read a note
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses: { "200": { description: The note, content: { application/json: { schema: { $ref: "#/components/schemas/Note" } } } } }
components:
  schemas:
    Note: { type: object, properties: { path: { type: string }, parent: { $ref: "#/components/schemas/Note" } } }
