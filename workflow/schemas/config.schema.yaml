$schema: https://json-schema.org/draft/2020-12/schema
description: A study. config/README.md explains each key.
type: object
additionalProperties: false
properties:
  study: {type: string}
  name: {type: [string, "null"], minLength: 1, maxLength: 100}
  store: {type: string, minLength: 1}
  replay: {type: boolean}
  seed: {type: integer, minimum: 0, maximum: 1000000000000}
  instances:
    type: array
    minItems: 1
    items:
      type: [string, object]
      additionalProperties: false
      required: [file]
      properties:
        file: {type: string}
        name: &name {type: string, minLength: 1, maxLength: 100}
        rows: {enum: [jobs, machines]}
        index: {type: integer, minimum: 1}
        sheet: {type: string}
        ignore: &names {type: array, items: {type: string}}
        decimal: {enum: [point, comma]}
  runs: &runs {type: integer, minimum: 1, maximum: 10000}
  budget: &budget {type: number, exclusiveMinimum: 0, maximum: 1000}
  exceptions: &exceptions
    type: array
    items:
      type: object
      additionalProperties: false
      required: [instances]
      properties: {instances: *names, runs: *runs, budget: *budget}
  algorithms:
    type: array
    items:
      type: [string, object]
      additionalProperties: false
      properties:
        name: *name
        algorithm: {type: string}
        instances: *names
        runs: *runs
        budget: *budget
        exceptions: *exceptions
        aggregation: &word {type: string}
        q: &chance {type: number, minimum: 0, maximum: 1}
        pm: *chance
        generators: *word
        crossover: *word
        population: {type: integer}
        neighbours: {type: integer}
        replacements: {type: integer}
        alpha: *chance
  fronts:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, folder]
      properties: {name: *name, folder: {type: string}, decimal: {enum: [point, comma]}}
  stand_in: {type: boolean}
  calibration:
    type: object
    additionalProperties: false
    properties:
      instances: *names
      runs: *runs
      budget: *budget
      run_winner: {type: boolean}
      aggregation: &words {type: array, minItems: 1, uniqueItems: true, items: *word}
      q: &chances {type: array, minItems: 1, uniqueItems: true, items: *chance}
      pm: *chances
      generators: *words
      crossover: *words
  exact:
    type: object
    additionalProperties: false
    properties:
      instances: *names
      memory: {type: number, minimum: 0.5, maximum: 10000}
  reference_point: {type: number, minimum: 1, maximum: 1000}
  sources:
    type: object
    additionalProperties: false
    properties:
      instances: &address {type: string, pattern: "^https?://"}
      published: *address
      seconds: {type: number, exclusiveMinimum: 0, maximum: 3600}
