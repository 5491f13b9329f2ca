openapi: 3.1.0
info:
  title: Lending library
  version: 1.0.0
paths:
  /books:
    get:
      operationId: listBooks
      responses:
        '200':
          description: Every book.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Book' } }
  /books/{id}/loan:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    post:
      operationId: borrowBook
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [days], properties: { days: { type: integer } } }
      responses:
        '201':
          description: The book is now on loan.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Book' }
        '404':
          description: The library has no such book.
        '409':
          description: The book is on loan already.
          content:
            application/json:
              schema: { type: object, required: [backInDays], properties: { backInDays: { type: integer } } }
        '422':
          description: The library does not lend a book for that many days.
          content:
            application/json:
              schema: { type: object, required: [maxDays], properties: { maxDays: { type: integer } } }
    delete:
      operationId: returnBook
      responses:
        '204':
          description: The book is on the shelf.
        '404':
          description: The library has no such book.
components:
  schemas:
    Book:
      type: object
      required: [id, title, onLoan]
      properties:
        id: { type: integer }
        title: { type: string }
        onLoan: { type: boolean }
