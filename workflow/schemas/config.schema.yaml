# Generated from moeadep/audit/config.py by `make schema`.
$defs:
  AlgorithmKeys:
    additionalProperties: false
    properties:
      aggregation:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Aggregation
      algorithm:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Algorithm
      alpha:
        anyOf:
        - {maximum: 1, minimum: 0, type: number}
        - {type: 'null'}
        default: null
        title: Alpha
      budget:
        anyOf:
        - {exclusiveMinimum: 0, maximum: 1000, type: number}
        - {type: 'null'}
        default: null
        title: Budget
      calibrate:
        additionalProperties:
          items: {}
          type: array
        default: {}
        title: Calibrate
        type: object
      command:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Command
      crossover:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Crossover
      equal_effort: {default: false, title: Equal Effort, type: boolean}
      evaluations:
        anyOf:
        - oneOf:
          - {maximum: 1000000000000000, minimum: 1, type: integer}
          - {$ref: '#/$defs/PerJob'}
        - {type: 'null'}
        default: null
        title: Evaluations
      exceptions:
        default: []
        items: {$ref: '#/$defs/EffortOn'}
        title: Exceptions
        type: array
      generators:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Generators
      initial:
        anyOf:
        - {minLength: 1, type: string}
        - {type: 'null'}
        default: null
        title: Initial
      instances:
        anyOf:
        - items: {type: string}
          type: array
        - {type: 'null'}
        default: null
        title: Instances
      name:
        anyOf:
        - {maxLength: 100, minLength: 1, type: string}
        - {type: 'null'}
        default: null
        title: Name
      neighbours:
        anyOf:
        - {type: integer}
        - {type: 'null'}
        default: null
        title: Neighbours
      params:
        additionalProperties: true
        default: {}
        title: Params
        type: object
      perturbation:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Perturbation
      pm:
        anyOf:
        - {maximum: 1, minimum: 0, type: number}
        - {type: 'null'}
        default: null
        title: Pm
      population:
        anyOf:
        - {type: integer}
        - {type: 'null'}
        default: null
        title: Population
      python:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Python
      q:
        anyOf:
        - {maximum: 1, minimum: 0, type: number}
        - {type: 'null'}
        default: null
        title: Q
      replacements:
        anyOf:
        - {type: integer}
        - {type: 'null'}
        default: null
        title: Replacements
      runs:
        anyOf:
        - {maximum: 10000, minimum: 1, type: integer}
        - {type: 'null'}
        default: null
        title: Runs
      seconds:
        anyOf:
        - oneOf:
          - {exclusiveMinimum: 0, maximum: 1000000, type: number}
          - {$ref: '#/$defs/PerOperation'}
        - {type: 'null'}
        default: null
        title: Seconds
      timeout:
        anyOf:
        - {exclusiveMinimum: 0, maximum: 1000000, type: number}
        - {type: 'null'}
        default: null
        title: Timeout
      version:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Version
      watch:
        default: []
        items: {type: string}
        title: Watch
        type: array
    title: AlgorithmKeys
    type: object
  AuditSources:
    additionalProperties: false
    properties:
      instances: {default: 'https://raw.githubusercontent.com/chneau/go-taillard/b1458b2b832f5dacee854659c8c603a3aec956a5/pfsp/instances',
        pattern: '^https?://', title: Instances, type: string}
      published: {default: 'https://raw.githubusercontent.com/MuriloZangari/supplementary_results_mopfsp/dda96830e7143d34c9f6a5f81fee36701701bad7/best-known-medadmk-cmax-tft.tar.gz',
        pattern: '^https?://', title: Published, type: string}
      seconds: {default: 10, exclusiveMinimum: 0, maximum: 3600, title: Seconds, type: number}
    title: AuditSources
    type: object
  EffortOn:
    additionalProperties: false
    properties:
      budget:
        anyOf:
        - {exclusiveMinimum: 0, maximum: 1000, type: number}
        - {type: 'null'}
        default: null
        title: Budget
      evaluations:
        anyOf:
        - oneOf:
          - {maximum: 1000000000000000, minimum: 1, type: integer}
          - {$ref: '#/$defs/PerJob'}
        - {type: 'null'}
        default: null
        title: Evaluations
      instances:
        items: {type: string}
        title: Instances
        type: array
      runs:
        anyOf:
        - {maximum: 10000, minimum: 1, type: integer}
        - {type: 'null'}
        default: null
        title: Runs
      seconds:
        anyOf:
        - oneOf:
          - {exclusiveMinimum: 0, maximum: 1000000, type: number}
          - {$ref: '#/$defs/PerOperation'}
        - {type: 'null'}
        default: null
        title: Seconds
    required: [instances]
    title: EffortOn
    type: object
  ExactKeys:
    additionalProperties: false
    properties:
      instances:
        default: [ta001-ta010]
        items: {type: string}
        title: Instances
        type: array
      memory: {default: 2, maximum: 10000, minimum: 0.5, title: Memory, type: number}
      pointwise:
        default: []
        items: {$ref: '#/$defs/PointwiseKeys'}
        title: Pointwise
        type: array
    title: ExactKeys
    type: object
  FolderKeys:
    additionalProperties: false
    description: The fronts that another program made.
    properties:
      decimal:
        anyOf:
        - enum: [point, comma]
          type: string
        - {type: 'null'}
        default: null
        title: Decimal
      equal_effort: {default: false, title: Equal Effort, type: boolean}
      files:
        anyOf:
        - {pattern: '^[^/]', type: string}
        - {type: 'null'}
        default: null
        title: Files
      folder: {title: Folder, type: string}
      ignore:
        default: []
        items: {type: string}
        title: Ignore
        type: array
      maximise:
        anyOf:
        - items: {type: string}
          type: array
        - {type: string}
        default: []
        title: Maximise
      name: {maxLength: 100, minLength: 1, title: Name, type: string}
      objectives:
        anyOf:
        - items: {type: string}
          type: array
        - {type: 'null'}
        default: null
        title: Objectives
      sheet:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Sheet
    required: [name, folder]
    title: FolderKeys
    type: object
  InstanceKeys:
    additionalProperties: false
    description: A file with the options for reading it, a function that returns a problem, or both.
    properties:
      column:
        additionalProperties: {type: string}
        default: {}
        propertyNames:
          enum: [name, due, release, weight]
        title: Column
        type: object
      dates:
        anyOf:
        - enum: [day-first, month-first]
          type: string
        - {type: 'null'}
        default: null
        title: Dates
      decimal:
        anyOf:
        - enum: [point, comma]
          type: string
        - {type: 'null'}
        default: null
        title: Decimal
      file:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: File
      ignore:
        anyOf:
        - items: {type: string}
          type: array
        - {type: 'null'}
        default: null
        title: Ignore
      index:
        anyOf:
        - {type: integer}
        - {type: 'null'}
        default: null
        title: Index
      machines:
        anyOf:
        - items: {type: string}
          type: array
        - {type: 'null'}
        default: null
        title: Machines
      name:
        anyOf:
        - {maxLength: 100, minLength: 1, type: string}
        - {type: 'null'}
        default: null
        title: Name
      python:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Python
      rows:
        anyOf:
        - enum: [jobs, machines]
          type: string
        - {type: 'null'}
        default: null
        title: Rows
      setups:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Setups
      setups_sheet:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Setups Sheet
      sheet:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Sheet
      start:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Start
      unit:
        anyOf:
        - enum: [seconds, minutes, hours, days]
          type: string
        - {type: 'null'}
        default: null
        title: Unit
      version:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        title: Version
      watch:
        default: []
        items: {type: string}
        title: Watch
        type: array
    title: InstanceKeys
    type: object
  PaperCalibrationKeys:
    additionalProperties: false
    description: The levels are the paper's 216 settings, whatever levels the package may have.
    properties:
      aggregation:
        default: [ws, tc]
        items: {type: string}
        title: Aggregation
        type: array
      budget: {default: 1, exclusiveMinimum: 0, maximum: 1000, title: Budget, type: number}
      crossover:
        default: [tpii, obx, tpii-cr, obx-cr]
        items: {type: string}
        title: Crossover
        type: array
      evaluations:
        anyOf:
        - oneOf:
          - {maximum: 1000000000000000, minimum: 1, type: integer}
          - {$ref: '#/$defs/PerJob'}
        - {type: 'null'}
        default: null
        title: Evaluations
      exceptions:
        default: []
        items: {$ref: '#/$defs/EffortOn'}
        title: Exceptions
        type: array
      generators:
        default: [asw, exc, ins]
        items: {type: string}
        title: Generators
        type: array
      instances:
        default: []
        items:
          oneOf:
          - {type: string}
          - {$ref: '#/$defs/InstanceKeys'}
        title: Instances
        type: array
      pm:
        default: [0.7, 0.85, 1]
        items: {maximum: 1, minimum: 0, type: number}
        title: Pm
        type: array
      q:
        default: [0.25, 0.5, 0.75]
        items: {maximum: 1, minimum: 0, type: number}
        title: Q
        type: array
      run_winner:
        anyOf:
        - {type: boolean}
        - items: {type: string}
          type: array
        default: false
        title: Run Winner
      runs: {default: 10, maximum: 10000, minimum: 1, title: Runs, type: integer}
      seconds:
        anyOf:
        - oneOf:
          - {exclusiveMinimum: 0, maximum: 1000000, type: number}
          - {$ref: '#/$defs/PerOperation'}
        - {type: 'null'}
        default: null
        title: Seconds
    title: PaperCalibrationKeys
    type: object
  PerJob:
    additionalProperties: false
    properties:
      per_job: {maximum: 1000000000000000, minimum: 1, title: Per Job, type: integer}
    required: [per_job]
    title: PerJob
    type: object
  PerOperation:
    additionalProperties: false
    properties:
      per_operation: {exclusiveMinimum: 0, maximum: 1000000, title: Per Operation, type: number}
    required: [per_operation]
    title: PerOperation
    type: object
  PointwiseKeys:
    additionalProperties: false
    properties:
      instances:
        items: {type: string}
        title: Instances
        type: array
      nodes: {maximum: 1000000000000000, minimum: 1, title: Nodes, type: integer}
    required: [instances, nodes]
    title: PointwiseKeys
    type: object
additionalProperties: false
properties:
  algorithms:
    default: []
    items:
      oneOf:
      - {type: string}
      - {$ref: '#/$defs/AlgorithmKeys'}
    title: Algorithms
    type: array
  budget:
    anyOf:
    - {exclusiveMinimum: 0, maximum: 1000, type: number}
    - {type: 'null'}
    default: null
    title: Budget
  calibration:
    $ref: '#/$defs/PaperCalibrationKeys'
    default:
      aggregation: [ws, tc]
      budget: 1.0
      crossover: [tpii, obx, tpii-cr, obx-cr]
      evaluations: null
      exceptions: []
      generators: [asw, exc, ins]
      instances: []
      pm: [0.7, 0.85, 1.0]
      q: [0.25, 0.5, 0.75]
      run_winner: false
      runs: 10
      seconds: null
  control:
    anyOf:
    - {maxLength: 100, minLength: 1, type: string}
    - {type: 'null'}
    default: null
    title: Control
  evaluations:
    anyOf:
    - oneOf:
      - {maximum: 1000000000000000, minimum: 1, type: integer}
      - {$ref: '#/$defs/PerJob'}
    - {type: 'null'}
    default: null
    title: Evaluations
  exact:
    $ref: '#/$defs/ExactKeys'
    default:
      instances: [ta001-ta010]
      memory: 2.0
      pointwise: []
  exceptions:
    default: []
    items: {$ref: '#/$defs/EffortOn'}
    title: Exceptions
    type: array
  figures: {default: 20, minimum: 0, title: Figures, type: integer}
  fronts:
    default: []
    items: {$ref: '#/$defs/FolderKeys'}
    title: Fronts
    type: array
  instances:
    default: [ta001-ta110]
    items:
      oneOf:
      - {type: string}
      - {$ref: '#/$defs/InstanceKeys'}
    title: Instances
    type: array
  name:
    anyOf:
    - {maxLength: 100, minLength: 1, type: string}
    - {type: 'null'}
    default: null
    title: Name
  objectives:
    default: [makespan, flowtime]
    items: {type: string}
    title: Objectives
    type: array
  reference_point: {default: 1.01, maximum: 1000, minimum: 1, title: Reference Point, type: number}
  replay: {default: false, title: Replay, type: boolean}
  runs: {default: 20, maximum: 10000, minimum: 1, title: Runs, type: integer}
  scales:
    anyOf:
    - {minLength: 1, type: string}
    - {type: 'null'}
    default: null
    title: Scales
  seconds:
    anyOf:
    - oneOf:
      - {exclusiveMinimum: 0, maximum: 1000000, type: number}
      - {$ref: '#/$defs/PerOperation'}
    - {type: 'null'}
    default: null
    title: Seconds
  seed: {default: 1, maximum: 1000000000000, minimum: 0, title: Seed, type: integer}
  sources:
    $ref: '#/$defs/AuditSources'
    default: {instances: 'https://raw.githubusercontent.com/chneau/go-taillard/b1458b2b832f5dacee854659c8c603a3aec956a5/pfsp/instances',
      published: 'https://raw.githubusercontent.com/MuriloZangari/supplementary_results_mopfsp/dda96830e7143d34c9f6a5f81fee36701701bad7/best-known-medadmk-cmax-tft.tar.gz',
      seconds: 10.0}
  stand_in: {default: true, title: Stand In, type: boolean}
  store: {default: results/store, minLength: 1, title: Store, type: string}
  study: {title: Study, type: string}
  variant:
    default: standard
    enum: [standard, blocking, no-wait]
    title: Variant
    type: string
required: [study]
title: AuditConfig
type: object
