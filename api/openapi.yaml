openapi: 3.1.0
info:
  title: Haven
  version: 0.1.0
  summary: Plans where a state's opioid treatment facilities and money go, with a proven bound.
  description: |
    Upload a region's tables, fit the epidemic to its yearly counts, and solve for a plan. Fits,
    solves and analyses are jobs. A `POST` checks the request, stores it with a snapshot of its
    inputs, and answers 202; with `?wait=60` it answers 200 with the result as soon as there is one.

    - FIPS codes are strings, times are RFC 3339, money is in dollars, and rates are per year.
    - `null` means missing. In a request it is the same as leaving the field out.
    - An unknown field or query parameter is a 422 that suggests the nearest name.
    - Every error is an RFC 9457 problem with a stable `code`.
    - `x-default` is what a field takes when it is left out. Generators read `default` as "always there".
    - A program that follows one release's documents keeps working in the next, which may add fields and
      the values of an enumeration. Where users gain by a break, `CHANGELOG.md` gives the upgrade step.

    A plan has K periods of a quarter each (`periods`). Under `paper`, lists by period have K + 1
    entries, since that model also budgets period K. That money treats nobody, and totals leave it out.
  license:
    name: GNU General Public License v3.0 or later
    identifier: GPL-3.0-or-later
servers:
  - url: /
security:
  - {}
  - token: []

tags:
  - name: Data
    description: A region is a state, or any other set of counties. It has five tables, which uploads fill.
  - name: Planning
    description: Fit the epidemic, find the best plan, or score your own.
  - name: Analyses
    description: Many plans at once. A row that fails has an `error`, and the job still succeeds.
  - name: Jobs
    description: Follow, name, cancel and delete jobs. Later uploads never change a stored job.
  - name: Exports
    description: A job's result as a file.
  - name: Service
    description: Health, metrics, this reference and the workbench.

paths:
  /v1/imports:
    post:
      operationId: importFile
      tags: [ Data ]
      summary: Upload a file, and merge it into its regions
      description: Takes CSV, TSV, JSON, GeoJSON, xlsx or an HTML table, as the raw body or as multipart. It may be your
        own table or an agency's download, and its kind is told from its content. The file is split by
        state, regions are created, and only the columns that it has are updated. It is stored whole or
        not at all.
      parameters:
        - name: kind
          in: query
          description: Try only this kind.
          schema: { $ref: '#/components/schemas/ImportKind' }
        - name: region
          in: query
          description: Keep only this state, or put your own table's counties in this region.
          schema: { $ref: '#/components/schemas/RegionId' }
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - name: preview
          in: query
          description: From the report of this file's dry run. If the file would now overwrite other typed values than
            it would then, the answer is 412, `stale_preview`.
          schema: { type: string }
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/SiteKind'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Counties' }
            example: { counties: [ { fips: '23001', county: Androscoggin, facilities: 4 } ] }
          text/csv:
            schema: { type: string }
          application/octet-stream: {}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: string, contentMediaType: application/octet-stream }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/imports/columns:
    post:
      operationId: showColumns
      tags: [ Data ]
      summary: Show a file's headings and first rows
      description: For choosing the `columns` of a table that Haven does not know. Nothing is stored.
      parameters:
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
      requestBody:
        required: true
        content:
          text/csv:
            schema: { type: string }
          application/octet-stream: {}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: string, contentMediaType: application/octet-stream }
      responses:
        '200':
          description: The table found.
          content:
            application/json:
              schema:
                type: object
                required: [ sheets, sheet, header_row, columns, rows, names ]
                properties:
                  sheets: { type: array, items: { type: string }, description: The names of all its sheets. }
                  sheet: { type: integer, description: 'The one shown, from 1.' }
                  header_row: { type: integer }
                  columns: { type: array, items: { type: string } }
                  rows:
                    description: The first five.
                    type: array
                    items: { type: array, items: { type: string } }
                  names:
                    description: For each of your own tables, the names that a column can be given.
                    type: object
                    additionalProperties: { type: array, items: { type: string } }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions:
    get:
      operationId: listRegions
      tags: [ Data ]
      summary: List the regions
      parameters:
        - name: deleted
          in: query
          description: List instead the deleted regions that can be restored.
          schema: { type: boolean, default: false }
      responses:
        '200':
          description: Every region, in order of id.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/RegionList' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getRegion
      tags: [ Data ]
      summary: What a region has, and what it still lacks
      responses:
        '200':
          description: The region.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Region' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteRegion
      tags: [ Data ]
      summary: Delete a region
      description: Its jobs are kept, with their snapshots, and so is its history.
      parameters:
        - name: history
          in: query
          description: Also forget its versions and adoptions, for good. The region may be deleted already.
          schema: { type: boolean, default: false }
        - $ref: '#/components/parameters/IfMatch'
      responses:
        '412': { $ref: '#/components/responses/Stale' }
        '204': { description: Deleted. }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/counties:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getCounties
      tags: [ Data ]
      summary: A region's counties
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Counties' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putCounties
      tags: [ Data ]
      summary: Replace a region's counties
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Counties' }
            example: { counties: [ { fips: '99001', county: Ashgrove, population: 185725, svi: 0.18, prescribing_rate: 36.1, facilities: 4 } ] }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editCounties
      tags: [ Data ]
      summary: Change single cells of a region's counties, or remove rows
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Edits' }
            example: { set: [ { fips: '99001', svi: 0.2 } ] }
      responses:
        '200': { $ref: '#/components/responses/Edited' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/series:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getSeries
      tags: [ Data ]
      summary: A region's yearly counts
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Series' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putSeries
      tags: [ Data ]
      summary: Replace a region's yearly counts
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Series' }
            example: { series: [ { year: 2022, population: 3600000, deaths: 910 }, { year: 2023, population: 3610000, deaths: 880 } ] }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editSeries
      tags: [ Data ]
      summary: Change single cells of a region's yearly counts, or remove rows
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Edits' }
            example: { set: [ { year: 2023, deaths: 870 } ] }
      responses:
        '200': { $ref: '#/components/responses/Edited' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/budget:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getBudget
      tags: [ Data ]
      summary: A region's budget
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Budget' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putBudget
      tags: [ Data ]
      summary: Replace a region's budget
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Budget' }
            example: { quarterly_budget: 3600000, new_facilities: 24 }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editBudget
      tags: [ Data ]
      summary: Change single cells of a region's budget
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Edits' }
            example: { set: [ { new_facilities: 20 } ] }
      responses:
        '200': { $ref: '#/components/responses/Edited' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/schedule:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getSchedule
      tags: [ Data ]
      summary: A region's budgets by year
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Schedule' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putSchedule
      tags: [ Data ]
      summary: Replace a region's budgets by year
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Schedule' }
            example: { schedule: [ { year: 2027, annual_budget: 18000000 }, { year: 2028, annual_budget: 15000000 } ] }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editSchedule
      tags: [ Data ]
      summary: Change single cells of a region's budgets by year, or remove rows
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Edits' }
            example: { set: [ { year: 2029, annual_budget: 9000000 } ] }
      responses:
        '200': { $ref: '#/components/responses/Edited' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/adjacency:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getAdjacency
      tags: [ Data ]
      summary: A region's neighbouring counties
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Adjacency' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putAdjacency
      tags: [ Data ]
      summary: Replace a region's neighbouring counties
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Adjacency' }
            example: { adjacency: [ { fips: '99001', neighbour_fips: '99003' } ] }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/shapes:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getShapes
      tags: [ Data ]
      summary: A region's county shapes
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FeatureCollection' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putShapes
      tags: [ Data ]
      summary: Replace a region's county shapes
      description: Creates the region if need be. Shapes are for counties that the built-in map lacks.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/FeatureCollection' }
            example:
              type: FeatureCollection
              features:
                - type: Feature
                  properties: { fips: '99001' }
                  geometry: { type: Polygon, coordinates: [ [ [ -69, 35 ], [ -68, 35 ], [ -68, 36 ], [ -69, 35 ] ] ] }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/tracts:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getTracts
      tags: [ Data ]
      summary: A region's census tracts
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Tracts' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putTracts
      tags: [ Data ]
      summary: Replace a region's census tracts
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Tracts' }
            example: { tracts: [ { tract: '99001000100', population: 4100, latitude: 35.2, longitude: -68.7 } ] }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editTracts
      tags: [ Data ]
      summary: Change single cells of a region's census tracts, or remove rows
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Edits' }
            example: { set: [ { tract: '99001000100', population: 4200 } ] }
      responses:
        '200': { $ref: '#/components/responses/Edited' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/sites:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getSites
      tags: [ Data ]
      summary: A region's treatment sites
      responses:
        '200':
          description: The table, which may be empty.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Sites' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: putSites
      tags: [ Data ]
      summary: Replace a region's treatment sites
      description: Creates the region if need be. It reads a file as leniently as an import does.
      parameters:
        - $ref: '#/components/parameters/Year'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/Columns'
        - $ref: '#/components/parameters/Where'
        - $ref: '#/components/parameters/YearsPooled'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - $ref: '#/components/parameters/SiteKind'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Sites' }
            example: { sites: [ { kind: otp, name: Ashgrove Clinic, latitude: 35.2, longitude: -68.7 } ] }
          text/csv:
            schema: { type: string }
      responses:
        '200':
          description: What was read, and what it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportReport' }
        '412': { $ref: '#/components/responses/Stale' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editSites
      tags: [ Data ]
      summary: Change single cells of a region's treatment sites, or remove rows
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/Confirm'
        - $ref: '#/components/parameters/IfMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Edits' }
            example: { set: [ { kind: candidate, name: Ashgrove Library, latitude: 35.3, longitude: -68.6 } ] }
      responses:
        '200': { $ref: '#/components/responses/Edited' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/{table}.csv:
    get:
      operationId: getTableCsv
      tags: [ Data ]
      summary: A region's table as CSV
      parameters:
        - $ref: '#/components/parameters/RegionId'
        - $ref: '#/components/parameters/FlatTable'
      responses:
        '200':
          description: The table.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/sources:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getSources
      tags: [ Data ]
      summary: Where each of a region's values came from
      responses:
        '200':
          description: An entry for each field and source.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Sources' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/versions:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: listVersions
      tags: [ Data ]
      summary: A region's history
      description: Every change is a version, and a deleted region keeps its own. Haven keeps the last 100; the last 100
        that are not edits, each with the one before it; and any that a job rests on, but for an unnamed draft.
      responses:
        '200':
          description: The versions, oldest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Versions' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/versions/{version}/restore:
    parameters:
      - $ref: '#/components/parameters/RegionId'
      - name: version
        in: path
        required: true
        schema: { type: integer, minimum: 1 }
    post:
      operationId: restoreVersion
      tags: [ Data ]
      summary: Bring back a version, as a new one
      description: Also of a deleted region. Restoring a deletion brings back what was deleted.
      parameters:
        - $ref: '#/components/parameters/IfMatch'
      responses:
        '200':
          description: What it changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/RegionChanges' }
        '404': { $ref: '#/components/responses/NotFound' }
        '412': { $ref: '#/components/responses/Stale' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/adopted:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: getAdopted
      tags: [ Data ]
      summary: The plan that a region has adopted
      description: One address for a dashboard. Without `fund` it is the latest of every fund's plans. It is 404,
        `no_adoption`, where there is none.
      parameters:
        - $ref: '#/components/parameters/Fund'
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: adopt
      tags: [ Data ]
      summary: Adopt a plan
      description: The job is a solve or an evaluation of this region. It becomes the plan of its `fund`, stops being a
        draft, and can never be deleted. Once an amendment is adopted, its plan and that plan's other amendments can be
        neither adopted nor amended (409, `plan_replaced`) until it is withdrawn.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [ job ]
              properties:
                job: { $ref: '#/components/schemas/JobId' }
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Replaced' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: withdraw
      tags: [ Data ]
      summary: Withdraw a fund's plan
      description: The fund then has none. Without `fund` it is the plan that names no fund. The job stays on record.
      parameters:
        - $ref: '#/components/parameters/Fund'
      responses:
        '204': { description: Withdrawn. }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/adopted/awards.csv:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: exportAdopted
      tags: [ Exports ]
      summary: The awards of every fund's adopted plan
      description: >-
        As a job's `awards.csv`, it has a row for each county, programme or measure, `awardee` and quarter that
        has anything, and its `dollars` add up to the plans' totals. A set-aside has no `programme`, and no `fips`
        if it names no county. `period` counts from 0 and `plan_year` from 1. `awardee` is a commitment's name.
        `category` is its own, or else the settlements' core strategy, A for naloxone, B for medication and F for jail.
        `units` are a measure's in that quarter. `expected_patients` repeats `patients`, so that a report can be typed
        over that. A row of an analysis has no awardees, and joins measures and set-asides as `other`.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/regions/{id}/adoptions:
    parameters:
      - $ref: '#/components/parameters/RegionId'
    get:
      operationId: listAdoptions
      tags: [ Data ]
      summary: Every plan that a region has adopted
      responses:
        '200':
          description: The adoptions, newest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Adoptions' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/templates/{table}.csv:
    get:
      operationId: getTemplate
      tags: [ Data ]
      summary: A blank table to fill in
      parameters:
        - $ref: '#/components/parameters/FlatTable'
        - name: region
          in: query
          description: Fill in this region's counties or years. A state need not have been uploaded.
          schema: { $ref: '#/components/schemas/RegionId' }
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/fits:
    post:
      operationId: submitFit
      tags: [ Planning ]
      summary: Fit the epidemic to a region's yearly counts
      description: Least squares over five rates, with errors, intervals and an optional backtest.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/FitRequest'
            example: { region: demo, breakpoints: auto, holdout_years: 3 }
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FitJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FitJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/settings:
    get:
      operationId: listSettings
      tags: [ Planning ]
      summary: The settings of a plan
      description: One row for each setting, with its words for people, and the usual programmes with
        the source of each number. A form can be built from it.
      responses:
        '200':
          description: The rows.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SettingsCatalogue' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/solves:
    post:
      operationId: submitSolve
      tags: [ Planning ]
      summary: Find the best plan
      description: Chooses each county's facilities and quarterly budgets, and proves a bound on how much
        better any plan could be. A request that no plan can meet is refused or fails with the code
        `infeasible`, its cause, and the smallest change that would mend it. The body may instead be a spreadsheet
        of `actuals` or `commitments`, which replaces that list, with the other fields in the query or the form.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
        - name: list
          in: query
          description: With a file, what it holds. By default it is `actuals` if it has a column `spent`.
          schema: { type: string, enum: [ actuals, commitments ] }
        - $ref: '#/components/parameters/SheetRegion'
        - $ref: '#/components/parameters/SheetSettings'
        - $ref: '#/components/parameters/SheetColumns'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/SolveRequest'
            example: { region: demo, preset: lives, annual_budget: 12000000 }
          '*/*': {}
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SolveJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SolveJob' }
        '409': { $ref: '#/components/responses/Replaced' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/sheets/{list}:
    post:
      operationId: readSheet
      tags: [ Planning ]
      summary: Read a spreadsheet as the items of a request's list
      description: Reads it as a job's route would, and stores nothing. Titles, notes and sums are passed over.
        Counties are codes or names, and a cell may list several.
      parameters:
        - name: list
          in: path
          required: true
          schema: { type: string, enum: [ actuals, applications, commitments, counties ] }
        - $ref: '#/components/parameters/SheetRegion'
        - $ref: '#/components/parameters/SheetColumns'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
      requestBody:
        required: true
        content:
          text/csv:
            schema: { type: string }
            example: "id,fips,programme,annual_budget,total_budget,spent\nA1,99001,office,10000,20000,5000\n"
          '*/*': {}
      responses:
        '200':
          description: What was read.
          content:
            application/json:
              schema:
                type: object
                required: [ items, rows, unread_rows, columns, unread_columns ]
                properties:
                  items: { type: array, items: { type: object, additionalProperties: true } }
                  rows: { type: array, items: { type: integer }, description: Each item's row. }
                  unread_rows: { type: array, items: { type: integer } }
                  columns: { type: object, additionalProperties: { type: string }, description: Each field's heading. }
                  unread_columns: { type: array, items: { type: string } }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/evaluations:
    post:
      operationId: submitEvaluation
      tags: [ Planning ]
      summary: Score a plan of your own
      description: Gives the outcomes of a plan and every constraint that it breaks. The body may instead
        be a spreadsheet, such as an exported `plan.xlsx`, with the other fields in the query or the form. Under
        `paper`, change either count of facilities, and either `total_budget`, which scales the quarters, or
        `budget_0` and on. A county that is left out keeps its facilities and gets no money. With `region`, nothing
        tells which was changed, so the total of facilities and the quarters win, with a warning.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
        - name: based_on
          in: query
          description: With a file, the job whose settings and data score it. Without this and `region`, it is
            the job that the file came from.
          schema: { type: string }
        - $ref: '#/components/parameters/SheetRegion'
        - $ref: '#/components/parameters/SheetSettings'
        - $ref: '#/components/parameters/SheetColumns'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
        - name: name
          in: query
          description: With a file, the name of the job.
          schema: { type: string }
        - name: draft
          in: query
          description: With a file, whether the job is a draft.
          schema: { type: boolean }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/EvaluationRequest'
            example:
              region: demo
              counties:
                - fips: '99001'
                  total_budget: 400000
          '*/*': {}
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/EvaluationJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/EvaluationJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/benchmarks:
    post:
      operationId: submitBenchmark
      tags: [ Analyses ]
      summary: Score the rules of thumb
      description: |
        Under `lives`, four rules divide each year's money for care, after an amendment's past and ordered sites.

        Under `paper` there is a row for every rule for facilities with every rule for the budget, plain and spatial.
        The facilities x minimise Σ |share × N − x| plus the penalty for going over the allowance N. Ties go to the
        largest shortfall, then to the lowest FIPS code. Nothing closes, and `rules.cover_every_county` and
        `rules.hard_cap` hold as far as they can. Each quarter's whole budget is split over the counties with a
        facility. In a spatial row a served county gets nothing, and its share goes unused; without adjacency or a
        radius those rows are left out, with the warning `spatial_rows_left_out`.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/BenchmarkRequest'
            example: { region: demo, annual_budget: 2000000 }
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/BenchmarkJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/BenchmarkJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/sensitivities:
    post:
      operationId: submitSensitivity
      tags: [ Analyses ]
      summary: See what a wrong rate would change
      description: Changes one rate at a time under a solve, first with its plan held fixed and then
        solved again.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/SensitivityRequest'
            example: { solve: SOLVE_ID, rates: [ mu ], changes_pct: [ -50, 50 ] }
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SensitivityJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SensitivityJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/frontiers:
    post:
      operationId: submitFrontier
      tags: [ Analyses ]
      summary: Solve for each value of one setting
      description: Shows what another million buys, or what a rule costs.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/FrontierRequest'
            example:
              region: demo
              preset: paper
              vary: { field: annual_budget, values: [ 2000000, 3000000 ] }
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FrontierJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FrontierJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/studies:
    post:
      operationId: submitStudy
      tags: [ Analyses ]
      summary: Fit and solve many regions
      description: Each region is a task of its own, on any free worker, and the job's `progress` counts them. In any
        analysis, rows × counties × (quarters × (1 + 2 × programmes) + 17) may be at most 1,500,000.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/StudyRequest'
            example: { regions: [ demo ] }
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/StudyJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/StudyJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/sitings:
    post:
      operationId: submitSiting
      tags: [ Planning ]
      summary: Measure access by tract, and choose places for new sites
      description: The maximal covering problem on census tracts, with a proven bound. The sites of every
        loaded region count as near. While it runs, `lower_bound` is the weight that the best sites so far add.
        A tract without a population or a position is `region_incomplete`; a request for today's access alone may
        be accepted, and then fail with that. Each list of the result is a CSV under `/v1/jobs/{id}/`.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/SitingRequest'
            example: { region: demo, sites: 5 }
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SitingJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SitingJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/selections:
    post:
      operationId: submitSelection
      tags: [ Planning ]
      summary: Choose which applications to fund
      description: Goes down a ranking, and gives each application the most with which every limit can still be met
        by whole awards. The body may instead be a spreadsheet of the applications. Minimums that no awards meet
        fail the job as `infeasible`, or as `no_selection_found` where that is not proven, each with a mend.
      parameters:
        - $ref: '#/components/parameters/Wait'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/SheetRegion'
        - $ref: '#/components/parameters/SheetSettings'
        - $ref: '#/components/parameters/SheetColumns'
        - $ref: '#/components/parameters/Sheet'
        - $ref: '#/components/parameters/HeaderRow'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/JobOptions'
                - $ref: '#/components/schemas/SelectionRequest'
            example:
              region: demo
              annual_budget: 250000
              applications:
                - { id: A1, counties: [ Cinder ], programme: office, annual_budget: 150000, score: 91 }
                - { id: A2, group: Hills, programme: peers, annual_budget: 120000, least_award: 80000, score: 84 }
          '*/*': {}
      responses:
        '200':
          description: The job ended within `wait`. Read its `status`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SelectionJob' }
        '202':
          description: The job is stored and has not ended yet.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SelectionJob' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/comparisons:
    get:
      operationId: compare
      tags: [ Analyses ]
      summary: Set plans of one region side by side
      parameters:
        - $ref: '#/components/parameters/ComparedJobs'
      responses:
        '200':
          description: The outcomes, the settings that differ, and each county's differences.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comparison' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs:
    get:
      operationId: listJobs
      tags: [ Jobs ]
      summary: List jobs, newest first
      parameters:
        - name: region
          in: query
          schema: { $ref: '#/components/schemas/RegionId' }
        - name: kind
          in: query
          schema: { $ref: '#/components/schemas/JobKind' }
        - name: status
          in: query
          schema: { $ref: '#/components/schemas/JobStatus' }
        - name: drafts
          in: query
          description: Whether to list drafts too.
          schema: { type: boolean, default: false }
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
        - name: before
          in: query
          description: Where a page starts. Follow `next` rather than setting it.
          schema: { type: string }
      responses:
        '200':
          description: A page of jobs, without their results.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/JobList' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}:
    parameters:
      - $ref: '#/components/parameters/JobId'
    get:
      operationId: getJob
      tags: [ Jobs ]
      summary: Read a job, or wait for its end
      parameters:
        - $ref: '#/components/parameters/Wait'
      responses:
        '200':
          description: The job as it is now.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: changeJob
      tags: [ Jobs ]
      summary: Rename a job, or keep a draft
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: { type: [ string, 'null' ], description: Null removes the name. }
                draft: { type: boolean }
            example: { name: Governor's proposal, draft: false }
      responses:
        '200':
          description: The changed job.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '404': { $ref: '#/components/responses/NotFound' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteJob
      tags: [ Jobs ]
      summary: Delete a job
      description: A running job is stopped. Jobs that were based on it keep their own inputs.
      responses:
        '204': { description: The job is gone. }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/cancel:
    post:
      operationId: cancelJob
      tags: [ Jobs ]
      summary: Stop a job
      description: A solve keeps its best plan and bound, and an analysis the rows that were done. The
        answer is held until the job has stopped, for 2 seconds or for `wait`. A job that has ended
        stays as it is.
      parameters:
        - $ref: '#/components/parameters/JobId'
        - $ref: '#/components/parameters/Wait'
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/bounds:
    get:
      operationId: getBounds
      tags: [ Jobs ]
      summary: Read how a solve's bounds closed
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: At most one entry a second, and one at the end.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/BoundHistory' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/sources:
    get:
      operationId: getJobSources
      tags: [ Jobs ]
      summary: Where the values in a job's snapshot came from
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: As for the job's region when the job was submitted. A study has none.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Sources' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/plan.csv:
    get:
      operationId: exportPlanCsv
      tags: [ Exports ]
      summary: A plan's counties as CSV
      description: The columns are `fips`, `county`, `existing_facilities`, `new_facilities`,
        `total_facilities`, `budget_0` to `budget_K`, and then each county's other fields.
      parameters:
        - $ref: '#/components/parameters/JobId'
        - $ref: '#/components/parameters/Row'
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/plan.xlsx:
    get:
      operationId: exportPlanXlsx
      tags: [ Exports ]
      summary: A plan as a workbook
      description: The sheets are `summary`, `counties`, `trajectory` and `settings`.
      parameters:
        - $ref: '#/components/parameters/JobId'
        - $ref: '#/components/parameters/Row'
      responses:
        '200':
          description: The file.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/applications.xlsx:
    get:
      operationId: exportApplicationsXlsx
      tags: [ Exports ]
      summary: A selection as a workbook
      description: Its first sheet is `applications.csv`. Either can be posted as a round again.
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: The file.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/plan.geojson:
    get:
      operationId: exportPlanGeojson
      tags: [ Exports ]
      summary: A plan as GeoJSON
      description: The columns of `plan.csv` on each county's uploaded shape, or else on its centre.
      parameters:
        - $ref: '#/components/parameters/JobId'
        - $ref: '#/components/parameters/Row'
      responses:
        '200':
          description: The file.
          content:
            application/geo+json:
              schema: { $ref: '#/components/schemas/FeatureCollection' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/tracts.csv:
    get:
      operationId: exportTractsCsv
      tags: [ Exports ]
      summary: A siting's tracts as CSV
      description: Each tract's people and weight, and its miles to the nearest site before and after.
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/tracts.geojson:
    get:
      operationId: exportTractsGeojson
      tags: [ Exports ]
      summary: A siting's tracts as GeoJSON
      description: The columns of `tracts.csv` on each tract's centre.
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: The file.
          content:
            application/geo+json:
              schema: { $ref: '#/components/schemas/FeatureCollection' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/sites.geojson:
    get:
      operationId: exportSitesGeojson
      tags: [ Exports ]
      summary: A siting's new sites as GeoJSON
      description: The columns of `sites.csv` on each site's point.
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: The file.
          content:
            application/geo+json:
              schema: { $ref: '#/components/schemas/FeatureCollection' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/model.mps:
    get:
      operationId: exportModel
      tags: [ Exports ]
      summary: A solve's or a siting's problem for another solver
      description: The exact problem as one mixed-integer programme in free MPS. It is streamed, and the
        solve need not have ended. A siting's has every candidate, up to 20 million entries, and its optimum is
        minus the objective. Under a target it has as many sites as the job found.
      parameters:
        - $ref: '#/components/parameters/JobId'
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/{table}.csv:
    get:
      operationId: exportTable
      tags: [ Exports ]
      summary: Any table of a result as CSV
      description: A nested field becomes a column such as `change_pct.oud`. An unknown name answers with the names
        that there are. A file with letters beyond ASCII starts with a byte-order mark.
      parameters:
        - $ref: '#/components/parameters/JobId'
        - name: table
          in: path
          required: true
          description: '`summary`, `settings`, `awards` under `lives`, or the name or dotted path of a list
            or object in the result. The 404 for an unknown name lists those that the job has.'
          schema:
            type: string
            examples: [ summary, settings, awards, groups, trajectory, rows, errors, access.by_svi_quarter ]
        - $ref: '#/components/parameters/Row'
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/comparisons.csv:
    get:
      operationId: exportComparison
      tags: [ Exports ]
      summary: One table of a comparison as CSV
      parameters:
        - $ref: '#/components/parameters/ComparedJobs'
        - name: table
          in: query
          schema: { type: string, enum: [ counties, scenarios, settings ], default: counties }
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/NoResult' }
        '422': { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }

  /healthz:
    get:
      operationId: getHealth
      tags: [ Service ]
      summary: Ask whether the daemon is ready
      security: []
      responses:
        '200':
          description: It is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Health' }
        default: { $ref: '#/components/responses/Problem' }

  /metrics:
    get:
      operationId: getMetrics
      tags: [ Service ]
      summary: Read the metrics
      responses:
        '200':
          description: Prometheus's text format.
          content:
            text/plain:
              schema: { type: string }
        default: { $ref: '#/components/responses/Problem' }

  /v1/openapi.yaml:
    get:
      operationId: getReference
      tags: [ Service ]
      summary: Read this reference
      security: []
      responses:
        '200':
          description: OpenAPI 3.1.
          content:
            application/yaml: {}
        '304': { $ref: '#/components/responses/NotModified' }
        default: { $ref: '#/components/responses/Problem' }

  /:
    get:
      operationId: getWorkbench
      tags: [ Service ]
      summary: Open the workbench
      security: []
      responses:
        '200':
          description: The page.
          content:
            text/html: {}
        '304': { $ref: '#/components/responses/NotModified' }
        default: { $ref: '#/components/responses/Problem' }

  /docs:
    get:
      operationId: getReferencePage
      tags: [ Service ]
      summary: Open this reference as a page
      security: []
      responses:
        '200':
          description: The page.
          content:
            text/html: {}
        '304': { $ref: '#/components/responses/NotModified' }
        default: { $ref: '#/components/responses/Problem' }

  /assets/{file}:
    get:
      operationId: getAsset
      tags: [ Service ]
      summary: Read a script, style or font of the pages
      security: []
      parameters:
        - name: file
          in: path
          required: true
          schema: { type: string }
      responses:
        '200':
          description: The file.
          content:
            '*/*': {}
        '304': { $ref: '#/components/responses/NotModified' }
        default: { $ref: '#/components/responses/Problem' }

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: Needed only where the daemon has a `--token-file`. A read-only token may only `GET`.

  parameters:
    RegionId:
      name: id
      in: path
      required: true
      schema: { $ref: '#/components/schemas/RegionId' }
    JobId:
      name: id
      in: path
      required: true
      schema: { $ref: '#/components/schemas/JobId' }
    Wait:
      name: wait
      in: query
      description: Hold the answer until the job ends, for at most so many seconds. More than 60 counts as 60.
        While too many requests are waiting, a POST is answered at once, and a GET is refused with 429
        `too_many_waiting`.
      schema: { type: number, minimum: 0 }
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Makes a retry safe. The same key and request give the first job again; the same key
        with another request is a 422.
      schema: { type: string }
    Row:
      name: row
      in: query
      description: The `id` of one row, for a plan in an analysis.
      schema: { type: string }
    ComparedJobs:
      name: jobs
      in: query
      required: true
      description: 2 to 32 plans, with commas between. `JOB` is a solve or an evaluation, `JOB:ROW` is one
        row of an analysis, and a benchmarks job by itself stands for all its rows.
      schema: { type: string }
    Year:
      name: year
      in: query
      description: The year that the values describe. Of a file with several years, only this one is read.
      schema: { type: integer, minimum: 1900, maximum: 2100 }
    FlatTable:
      name: table
      in: path
      required: true
      schema: { type: string, enum: [ counties, series, budget, schedule, adjacency, tracts, sites ] }
    Fund:
      name: fund
      in: query
      description: A plan's `fund`, in any case. Empty for a plan that names none.
      schema: { type: string }
    IfNoneMatch:
      name: If-None-Match
      in: header
      description: With `*`, the table is stored only if it is empty. Otherwise the answer is 412.
      schema: { type: string }
    IfMatch:
      name: If-Match
      in: header
      description: The `ETag` that was read. A table's is that of its `GET`; a region's is its latest
        version, in quotation marks. If it has changed since, the answer is 412.
      schema: { type: string }
    Columns:
      name: columns
      in: query
      description: Which column is which, as pairs of Haven's name and your heading, or `@` and the
        column's number. No other column is read. With the `kind` of an agency's file, each pair is the heading
        that the agency used to write and the file's own, and the other columns stay.
      schema: { type: string, examples: [ 'fips:Area code,overdose_deaths:@4' ] }
    Where:
      name: where
      in: query
      description: The rows to read, as pairs of your heading, or `@` and its number, and a value. Name a
        column again to allow another value; `*` allows any. It answers a `column_unclear` about that column.
      schema: { type: string, examples: [ 'Intent:Drug_OD,Status:Open' ] }
    YearsPooled:
      name: years_pooled
      in: query
      description: The number of years that each county's deaths add up. `year` is the last of them.
      schema: { type: integer, minimum: 1, maximum: 30 }
    Confirm:
      name: confirm
      in: query
      description: Store a change that was refused as a `contradiction`. Its findings become warnings.
      schema: { type: boolean, default: false }
    SheetRegion:
      name: region
      in: query
      description: With a file, the region.
      schema: { $ref: '#/components/schemas/RegionId' }
    SheetSettings:
      name: settings
      in: query
      description: With a file, any other field of the request under its own name, as JSON or as bare text.
      explode: true
      schema: { type: object, additionalProperties: true }
    SheetColumns:
      name: columns
      in: query
      description: Your own headings, as pairs of an item's field and a heading, or `@` and the column's number, or
        nothing to leave the field out. Other fields are found by their usual headings.
      schema: { type: string, examples: [ 'total_budget:Amount received' ] }
    Sheet:
      name: sheet
      in: query
      description: The sheet that has the `columns`, by name or by `@` and its number. By default the largest.
      schema: { type: string }
    HeaderRow:
      name: header_row
      in: query
      description: The row of their headings, where Haven's guess is wrong.
      schema: { type: integer, minimum: 1 }
    SiteKind:
      name: site_kind
      in: query
      description: The kind of the sites that name none.
      schema: { type: string, examples: [ otp, office, candidate ] }
    DryRun:
      name: dry_run
      in: query
      description: Report what would change, and store nothing.
      schema: { type: boolean, default: false }

  headers:
    ETag:
      description: For the `If-Match` of a later write.
      required: true
      schema: { type: string }
    Location:
      description: The job's path.
      required: true
      schema: { type: string }

  responses:
    NotModified: { description: The `If-None-Match` is the file's `ETag`. }
    NotFound:
      description: There is no such region, job, row or table.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Edited:
      description: What changed.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
      content:
        application/json:
          schema: { $ref: '#/components/schemas/ImportReport' }
    Replaced:
      description: '`plan_replaced`: an amendment of the plan, or of one that it comes from, has since been adopted.'
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Stale:
      description: The data is not as the request's condition has it, and nothing is stored.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    NoResult:
      description: The job has not ended, or has no result.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Invalid:
      description: What the request says is wrong or not enough. `errors` names each place, and nothing is
        stored.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    TooLarge:
      description: The body is past a limit.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Busy:
      description: The queue is full.
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema: { type: integer }
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Problem:
      description: |
        - 400: the body cannot be read at all.
        - 401: a token is needed.
        - 403: the token is read-only, or the `Origin` or `Host` is another site's.
        - 405: the route does not take this method; see `Allow`.
        - 413: the body is past a limit.
        - 429: Haven is at a limit; try again after `Retry-After`. The code is `too_many_waiting` for
          requests that wait for jobs, `too_many_uploads` or `too_many_downloads` for the memory of
          large bodies, or `too_many_connections`.
        - 503: the database cannot be read or written, or memory ran out.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }

  schemas:
    Problem:
      description: An error, as RFC 9457 lays it out.
      type: object
      required: [ type, title, status, code, detail, errors ]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        code: { type: string, description: 'Stable, for programs.' }
        detail: { type: string, description: 'What is wrong and what to do, for a person.' }
        errors:
          description: Each bad field of a request, or bad cell of a file.
          type: array
          items:
            type: object
            required: [ message ]
            properties:
              pointer: { type: string, description: A JSON pointer into the request. }
              row: { type: integer, description: As a spreadsheet numbers it. }
              column: { type: string, description: The column's heading. }
              message: { type: string }
        errors_left_out:
          type: integer
          description: How many more there were than the 50 listed.

    Warning:
      description: Something that a reader of the result should know.
      type: object
      required: [ code, message ]
      properties:
        code: { type: string }
        message: { type: string }
        fips: { $ref: '#/components/schemas/Fips' }

    Violation:
      description: A constraint that a plan breaks.
      type: object
      required: [ code, message, amount ]
      properties:
        code: { type: string }
        message: { type: string }
        amount: { type: number, description: "By how much, in the constraint's own unit." }
        fips: { $ref: '#/components/schemas/Fips' }
        period: { type: integer }

    Fips: { type: string, description: A county's FIPS code., examples: [ '39035' ] }

    RegionId:
      type: string
      description: A state's postal code, or up to 64 letters, digits, `-` and `_`.
      examples: [ OH, demo ]

    JobId: { type: string, description: 'Opaque, and never reused.' }

    TableName: { type: string, enum: [ counties, series, budget, schedule, adjacency, shapes, tracts, sites ] }

    ImportKind:
      description: |
        One of your own tables, or an agency's layout. Where no cell gives the year, it is `year`, or that in the file's name.

        | kind | how it is read |
        |---|---|
        | `wonder` | Refused if it leaves people out, has another grouping, pools a state's years, counts other causes or lacks accidental overdoses. Partial years are left out, and months are added up where all twelve have a count. Counties take the last year, and a mean of pooled years is kept over that year's own count. A hidden row counts as suppressed, unless the state shows no count under 30, or the file lacks a county of over 500,000 people. |
        | `provisional_deaths` | The download, or the API's CSV or JSON. New York is the sum of `NY` and `YC`, and needs both. A blank county is at most 9 only where its footnote says so. |
        | `sudors` | A state whose name has a footnote mark is left out. |
        | `health_rankings` | For the sheet of additional measures alone, `year` is the last of the three years pooled. |
        | `population_estimates` | The dataset or the table. A state with no row is the sum of its counties, if all are there. Within a year the latest release wins, over other files' populations too. |
        | `svi` | `RPL_THEMES`. With no year, 2018, 2020 or 2022 is inferred from the columns and Connecticut's rows. |
        | `dispensing_rates` | Each county takes its latest rate. The state's is that of CDC's state file, or else the mean of the counties' by population, where they hold 80% of the people. |
        | `nsduh` | A table, the workbook, or the data tool's CSV. A mean of two years is filed under the later. Those aged 12 or older are taken as 84% of the population, and 18 or older as 76%. A 0 in thousands is taken as 250. |
        | `facility_list` | Counts the rows of `type_facility` SU with `omb`, or every programme of a directory that has a `county` column. Counties that it does not name get 0 if those named hold half of the people. Lists of one year are joined, and a later one replaces them. If it writes "Richmond City", a bare "Richmond" is the county. |
        | `sites` | A site gets the county that it lies in, unless its row names one. One with no county counts where the nearest tract is. |
        | `tracts` | Refused for a code that is not 11 digits of a known county, or a point over 50 miles from its state and not at sea. |
        | `county_adjacency` | The layout of 2010, or of 2023 on. Neighbours in other states are dropped. |
        | `county_list`, `county_centres` | The list starts a region with empty cells. Centres of population are kept over the Gazetteer's points. |

        A column under one of Haven's own names, such as `facilities`, may be added to an SVI, population or dispensing file.
      type: string
      enum: [ counties, series, budget, schedule, adjacency, shapes, tracts, sites, svi, dispensing_rates,
        population_estimates, county_list, county_centres, county_adjacency, facility_list, nsduh, wonder,
        provisional_deaths, sudors, health_rankings, acs ]

    ImportReport:
      type: object
      required: [ kind, regions, rows, warnings, dry_run, changes ]
      properties:
        kind: { type: string, description: 'As for the `kind` parameter, or `workbook` for sheets of several kinds.' }
        regions:
          type: array
          items: { $ref: '#/components/schemas/RegionId' }
        rows: { type: integer, description: Rows of data read. }
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }
        dry_run: { type: boolean }
        preview: { type: string, description: Of an import. Send a dry run's back with the import itself. }
        changes:
          type: array
          items: { $ref: '#/components/schemas/RegionChanges' }

    RegionChanges:
      allOf:
        - $ref: '#/components/schemas/Changes'
        - type: object
          required: [ region, created ]
          properties:
            region: { $ref: '#/components/schemas/RegionId' }
            created: { type: boolean }
            version: { type: [ integer, 'null' ], description: 'The new one, or null if nothing was stored.' }
            previous_version: { type: [ integer, 'null' ], description: 'The one to restore to undo this, or null if the region was created.' }

    Edits:
      description: A row is as `GET` gives it, with its key and only the cells that change; null empties a
        cell. The key is `fips`, `year` or `tract`; of a site, its `kind`, `name`, `latitude` and
        `longitude`. At most 10,000 rows. Changing one year's `deaths` changes no other year's. A value is also typed if a
        `PUT` with no file name changes an agency's figure, or fills a cell of a table whose agency figures it repeats.
      type: object
      properties:
        set:
          description: A year or a site that is not there is added. The values' source is `typed`.
          type: array
          items: { type: object, additionalProperties: true }
        remove:
          description: A county takes its borders, shape and tracts with it.
          type: array
          items: { type: object, additionalProperties: true }

    Versions:
      type: object
      required: [ versions, kept ]
      properties:
        kept: { type: integer, description: How many of the newest versions are always kept. }
        versions:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Changes'
              - type: object
                required: [ version, created_at, source ]
                properties:
                  version: { type: integer }
                  created_at: { type: string, format: date-time }
                  source:
                    description: '`upgrade` is the region as it was before Haven kept versions.'
                    type: string
                    enum: [ import, replace, edit, restore, delete, upgrade, demo ]
                  kind: { type: [ string, 'null' ], description: 'Of the import, or the table that was replaced or edited.' }
                  file: { type: [ string, 'null' ] }
                  restores: { type: [ integer, 'null' ], description: The version that it brought back. }

    Adoptions:
      type: object
      required: [ adoptions ]
      properties:
        adoptions:
          type: array
          items:
            type: object
            required: [ job, name, fund, adopted_at, withdrawn_at, current ]
            properties:
              job: { $ref: '#/components/schemas/JobId' }
              name: { type: [ string, 'null' ] }
              fund: { type: [ string, 'null' ] }
              adopted_at: { type: string, format: date-time }
              withdrawn_at: { type: [ string, 'null' ], format: date-time }
              current: { type: boolean, description: Whether it is its fund's plan now. }

    Changes:
      type: object
      required: [ tables, overwritten ]
      properties:
        tables:
          description: Each table that changed, by name.
          type: object
          additionalProperties:
            type: object
            properties:
              rows_added: { type: integer }
              rows_removed: { type: integer }
              values_added: { type: integer }
              values_changed: { type: integer }
              values_removed: { type: integer }
        overwritten:
          description: The first 20 numbers that were changed or removed, derived ones last.
          type: array
          items:
            type: object
            properties:
              table: { $ref: '#/components/schemas/TableName' }
              fips: { type: [ string, 'null' ] }
              year: { type: [ integer, 'null' ] }
              label: { type: [ string, 'null' ], description: "The row's name." }
              derived: { type: boolean, description: 'It only follows from other values, as a running total does.' }
              field: { type: string }
              from: { type: number }
              to: { type: [ number, 'null' ] }

    RegionSummary:
      type: object
      required: [ id, name, counties, can_fit, can_solve ]
      properties:
        id: { $ref: '#/components/schemas/RegionId' }
        name: { type: string, description: "A state's name, or else the id." }
        counties: { type: integer }
        first_year: { type: [ integer, 'null' ], description: Of the series. }
        last_year: { type: [ integer, 'null' ] }
        can_fit: { type: boolean, description: A fit lacks nothing. }
        can_solve: { type: boolean, description: A solve that gives only the region lacks nothing. }
        can_solve_lives: { type: boolean, description: The same. }
        can_solve_paper: { type: boolean, description: The same under the preset `paper`. }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }

    RegionList:
      type: object
      required: [ regions ]
      properties:
        regions:
          type: array
          items: { $ref: '#/components/schemas/RegionSummary' }

    Region:
      allOf:
        - $ref: '#/components/schemas/RegionSummary'
        - type: object
          required: [ has, lacks, would_help ]
          properties:
            has:
              description: For each table, whether it has anything in it.
              type: object
              additionalProperties: { type: boolean }
            lacks:
              description: What stops a solve. `paper` has the same for a fit and for that preset.
              type: array
              items: { $ref: '#/components/schemas/Lack' }
            would_help:
              description: What is missing and does not stop it.
              type: array
              items: { $ref: '#/components/schemas/Lack' }
            lives: { $ref: '#/components/schemas/Readiness' }
            paper: { $ref: '#/components/schemas/Readiness' }
            siting: { $ref: '#/components/schemas/Readiness' }

    Readiness:
      description: What stops one kind of work, and what would make it better.
      type: object
      required: [ lacks, would_help ]
      properties:
        lacks:
          type: array
          items: { $ref: '#/components/schemas/Lack' }
        would_help:
          type: array
          items: { $ref: '#/components/schemas/Lack' }

    Lack:
      type: object
      required: [ table, input, needed_for, message, source, url, fips ]
      properties:
        table: { $ref: '#/components/schemas/TableName' }
        input: { type: string, description: 'The column, such as `svi`.' }
        needed_for:
          type: array
          items: { type: string, enum: [ fit, solve, paper, siting ] }
        message: { type: string, description: What is missing. }
        source: { type: string, description: 'Where to get it, and how to do without.' }
        url: { type: [ string, 'null' ] }
        fips:
          description: The counties that lack it.
          type: array
          items: { $ref: '#/components/schemas/Fips' }

    Sources:
      type: object
      required: [ sources ]
      properties:
        sources:
          type: array
          items:
            type: object
            required: [ table, field, file, kind, year, derived, note, rows ]
            properties:
              table: { $ref: '#/components/schemas/TableName' }
              field: { type: string }
              file: { type: [ string, 'null' ], description: 'The name of the file, if it was sent as multipart.' }
              kind: { type: string, description: 'The kind of import, `tract_centres`, or `typed` for a correction.' }
              year: { type: [ integer, 'null' ], description: The year that the values describe. }
              publisher: { type: [ string, 'null' ], description: The agency and its product; null for your own figures. }
              typed_in: { type: array, items: { type: string }, description: 'The names of the rows, where the values were typed.' }
              derived: { type: boolean, description: They were worked out from other values. }
              note: { type: [ string, 'null' ], description: 'How, or what to beware of.' }
              rows:
                description: The codes or years that have this source; of sites, their positions in the table.
                type: array
                items: { type: [ string, integer ] }

    Counties:
      type: object
      required: [ counties ]
      properties:
        counties:
          type: array
          items:
            description: A cell may be missing until a solve needs it. The fields after `facilities` appear
              only where some county has them.
            type: object
            required: [ fips ]
            properties:
              fips: { $ref: '#/components/schemas/Fips' }
              county: { type: [ string, 'null' ] }
              population: { type: [ number, 'null' ], minimum: 1 }
              svi: { type: [ number, 'null' ], minimum: 0, maximum: 1, description: Social vulnerability. }
              prescribing_rate: { type: [ number, 'null' ], minimum: 0, maximum: 999, description: Opioid prescriptions per 100 people. }
              facilities: { type: [ integer, 'null' ], minimum: 0, maximum: 10000 }
              overdose_deaths: { type: [ number, 'null' ], minimum: 0, description: In a year. }
              oud: { type: [ number, 'null' ], minimum: 0, description: People with opioid use disorder. }
              latitude: { type: [ number, 'null' ], minimum: -90, maximum: 90 }
              longitude: { type: [ number, 'null' ], minimum: -180, maximum: 180 }
              otps: { type: [ integer, 'null' ], minimum: 0, maximum: 10000, description: The methadone programmes among `facilities`. }
              overdose_deaths_at_most: { type: [ number, 'null' ], minimum: 0, description: Where the count is suppressed. }
              rural: { type: [ integer, 'null' ], minimum: 0, maximum: 1 }
              group: { type: [ string, 'null' ], description: Such as its health board. }

    Tracts:
      type: object
      required: [ tracts ]
      properties:
        tracts:
          type: array
          items:
            description: The last three fields appear only where some tract has them.
            type: object
            required: [ tract ]
            properties:
              tract: { type: string, description: Its first five digits are its county's. }
              population: { type: [ number, 'null' ], minimum: 0 }
              latitude: { type: [ number, 'null' ], minimum: -90, maximum: 90 }
              longitude: { type: [ number, 'null' ], minimum: -180, maximum: 180 }
              svi: { type: [ number, 'null' ], minimum: 0, maximum: 1 }
              no_vehicle_percent: { type: [ number, 'null' ], minimum: 0, maximum: 100, description: Of households. }
              rural: { type: [ integer, 'null' ], minimum: 0, maximum: 1 }

    Sites:
      type: object
      required: [ sites ]
      properties:
        sites:
          type: array
          items:
            description: It may lie over the region's border. The fields after `longitude` appear only where
              some site has them.
            type: object
            required: [ kind ]
            properties:
              kind: { type: string, description: "A programme's id, or `candidate`." }
              name: { type: [ string, 'null' ] }
              latitude: { type: number, minimum: -90, maximum: 90 }
              longitude: { type: number, minimum: -180, maximum: 180 }
              city: { type: [ string, 'null' ] }
              state: { type: [ string, 'null' ] }
              fips: { type: [ string, 'null' ] }
              zip: { type: [ string, 'null' ] }
              approximate: { type: [ integer, 'null' ], minimum: 0, maximum: 1, description: 1 where it was placed by its ZIP code or town. }

    Series:
      type: object
      required: [ series ]
      properties:
        series:
          type: array
          items:
            description: In people. Any count may be missing.
            type: object
            required: [ year ]
            properties:
              year: { type: integer, minimum: 1900, maximum: 2100 }
              population: { type: [ number, 'null' ], minimum: 1 }
              prescribed: { type: [ number, 'null' ], minimum: 0 }
              illicit: { type: [ number, 'null' ], minimum: 0 }
              oud: { type: [ number, 'null' ], minimum: 0 }
              in_treatment: { type: [ number, 'null' ], minimum: 0 }
              cumulative_deaths: { type: [ number, 'null' ], minimum: 0 }
              deaths: { type: [ number, 'null' ], minimum: 0, description: In that year alone. They are added up to `cumulative_deaths`. }

    Budget:
      description: The region's defaults for a solve.
      type: object
      properties:
        quarterly_budget: { type: [ number, 'null' ], minimum: 0 }
        annual_budget: { type: number, minimum: 0, writeOnly: true, description: Stands in for four times `quarterly_budget`. }
        new_facilities: { type: [ integer, 'null' ], minimum: 0 }
        d_max: { type: [ number, 'null' ], minimum: 1, description: The most that one facility can spend in a quarter. }

    Schedule:
      description: The budgets of single calendar years. Any other year has the region's `budget`.
      type: object
      required: [ schedule ]
      properties:
        schedule:
          type: array
          items:
            type: object
            required: [ year ]
            properties:
              year: { type: integer }
              annual_budget: { type: [ number, 'null' ], minimum: 0 }

    Adjacency:
      type: object
      required: [ adjacency ]
      properties:
        adjacency:
          description: A pair given one way round is stored both ways.
          type: array
          items:
            type: object
            required: [ fips, neighbour_fips ]
            properties:
              fips: { $ref: '#/components/schemas/Fips' }
              neighbour_fips: { $ref: '#/components/schemas/Fips' }

    Health:
      type: object
      required: [ status, version, token_required ]
      properties:
        status: { type: string, enum: [ ok ] }
        version: { type: string }
        token_required: { type: boolean }

    FeatureCollection:
      description: GeoJSON, with a `fips` among each feature's properties.
      type: object
      required: [ type, features ]
      properties:
        type: { type: string, enum: [ FeatureCollection ] }
        features:
          type: array
          items: { type: object, additionalProperties: true }

    JobKind:
      type: string
      enum: [ fit, solve, evaluation, benchmark, sensitivity, frontier, study, siting, selection ]

    JobStatus: { type: string, enum: [ queued, running, succeeded, failed, cancelled ] }

    JobOptions:
      description: What the request of any job may also hold.
      type: object
      properties:
        name: { type: string, description: A label for lists and comparisons. }
        based_on:
          $ref: '#/components/schemas/JobId'
          description: Reuses that job's snapshot and request, with the fields beside this one merged in.
            Objects merge field by field, and null restores a default.
        draft:
          type: boolean
          x-default: false
          description: A draft is left out of lists. One with no name is deleted after 200 newer drafts.

    JobRecord:
      description: What every job has, whatever its kind.
      type: object
      required:
        [id, region, name, draft, based_on, version, status, submitted, specified, inputs_digest,
         created_at, started_at, finished_at, progress, error]
      properties:
        id: { $ref: '#/components/schemas/JobId' }
        region:
          anyOf:
            - $ref: '#/components/schemas/RegionId'
            - type: 'null'
          description: Null for a study.
        name: { type: [ string, 'null' ] }
        draft: { type: boolean }
        based_on:
          anyOf:
            - $ref: '#/components/schemas/JobId'
            - type: 'null'
        version: { type: string, description: Of Haven. }
        status: { $ref: '#/components/schemas/JobStatus' }
        submitted:
          type: object
          additionalProperties: true
          description: The request as it was sent.
        specified:
          type: object
          additionalProperties: true
          description: The same, merged onto that of `based_on`.
        inputs_digest:
          type: string
          description: Of the snapshot. The same `request`, digest and version give the same answer, unless
            time ran out.
        created_at: { type: string, format: date-time }
        started_at: { type: [ string, 'null' ], format: date-time }
        finished_at: { type: [ string, 'null' ], format: date-time }
        progress:
          type: object
          required: [ tasks_done, tasks_total, lower_bound, upper_bound ]
          properties:
            tasks_done: { type: integer }
            tasks_total: { type: integer }
            lower_bound: { type: [ number, 'null' ], description: 'Proven so far, in a solve.' }
            upper_bound:
              type: [ number, 'null' ]
              description: The objective of the best plan so far.
        error:
          anyOf:
            - $ref: '#/components/schemas/Problem'
            - type: 'null'
          description: Why the job failed.

    Job:
      oneOf:
        - $ref: '#/components/schemas/FitJob'
        - $ref: '#/components/schemas/SolveJob'
        - $ref: '#/components/schemas/EvaluationJob'
        - $ref: '#/components/schemas/BenchmarkJob'
        - $ref: '#/components/schemas/SensitivityJob'
        - $ref: '#/components/schemas/FrontierJob'
        - $ref: '#/components/schemas/StudyJob'
        - $ref: '#/components/schemas/SitingJob'
        - $ref: '#/components/schemas/SelectionJob'
      discriminator:
        propertyName: kind
        mapping:
          fit: '#/components/schemas/FitJob'
          solve: '#/components/schemas/SolveJob'
          evaluation: '#/components/schemas/EvaluationJob'
          benchmark: '#/components/schemas/BenchmarkJob'
          sensitivity: '#/components/schemas/SensitivityJob'
          frontier: '#/components/schemas/FrontierJob'
          study: '#/components/schemas/StudyJob'
          siting: '#/components/schemas/SitingJob'
          selection: '#/components/schemas/SelectionJob'

    FitJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: fit }
            request:
              $ref: '#/components/schemas/FitRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/FitResult'
                - type: 'null'

    SolveJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: solve }
            request:
              anyOf:
                - $ref: '#/components/schemas/SolveRequest'
                - $ref: '#/components/schemas/PracticalRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/SolveResult'
                - type: 'null'

    EvaluationJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: evaluation }
            request:
              anyOf:
                - $ref: '#/components/schemas/EvaluationRequest'
                - $ref: '#/components/schemas/PracticalRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/EvaluationResult'
                - type: 'null'

    BenchmarkJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: benchmark }
            request:
              anyOf:
                - $ref: '#/components/schemas/BenchmarkRequest'
                - $ref: '#/components/schemas/PracticalRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/BenchmarkResult'
                - type: 'null'

    SensitivityJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: sensitivity }
            request:
              $ref: '#/components/schemas/SensitivityRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/SensitivityResult'
                - type: 'null'

    FrontierJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: frontier }
            request:
              anyOf:
                - $ref: '#/components/schemas/FrontierRequest'
                - $ref: '#/components/schemas/PracticalRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/FrontierResult'
                - type: 'null'

    SitingJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: siting }
            request:
              $ref: '#/components/schemas/SitingRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/SitingResult'
                - type: 'null'

    SelectionJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: selection }
            request:
              $ref: '#/components/schemas/SelectionRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/SelectionResult'
                - type: 'null'

    StudyJob:
      allOf:
        - $ref: '#/components/schemas/JobRecord'
        - type: object
          required: [ kind, request, result ]
          properties:
            kind: { const: study }
            request:
              anyOf:
                - $ref: '#/components/schemas/StudyRequest'
                - $ref: '#/components/schemas/PracticalRequest'
              description: With every default filled in.
            result:
              anyOf:
                - $ref: '#/components/schemas/StudyResult'
                - type: 'null'

    JobList:
      type: object
      required: [ jobs, next ]
      properties:
        jobs:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/JobRecord'
              - type: object
                required: [ kind, request ]
                properties:
                  kind: { $ref: '#/components/schemas/JobKind' }
                  request: { type: object, additionalProperties: true }
        next: { type: [ string, 'null' ], description: The path and query of the next page. }

    BoundHistory:
      type: object
      required: [ bounds ]
      properties:
        bounds:
          type: array
          items:
            type: object
            required: [ seconds, lower_bound, upper_bound ]
            properties:
              seconds: { type: number }
              lower_bound: { type: [ number, 'null' ] }
              upper_bound: { type: [ number, 'null' ] }

    RateName: { type: string, enum: [ phi, epsilon, beta, zeta, mu, alpha, gamma, delta, sigma ] }

    Rates:
      description: Each flow of the epidemic is its rate, per year, times the compartment that it leaves.
      type: object
      properties:
        phi:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          description: From illicit use to the disorder.
        epsilon:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          description: From a prescription back to susceptible.
        beta:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          description: From a prescription to illicit use.
        zeta:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          description: From the disorder into treatment.
        mu:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          description: From the disorder to a fatal overdose.
        alpha:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          x-default: 0.15
          description: From susceptible to a prescription.
        gamma:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          x-default: 0.00744
          description: From a prescription to the disorder.
        delta:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          x-default: 0.1
          description: From treatment back to susceptible.
        sigma:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 50
          x-default: 0.9
          description: From treatment back to the disorder.

    UsedRates:
      description: All nine rates, per year, as a result used them.
      type: object
      required: [ phi, epsilon, beta, zeta, mu, alpha, gamma, delta, sigma ]
      properties:
        phi: { type: number }
        epsilon: { type: number }
        beta: { type: number }
        zeta: { type: number }
        mu: { type: number }
        alpha: { type: number }
        gamma: { type: number }
        delta: { type: number }
        sigma: { type: number }

    Compartments:
      description: People in each state of the epidemic. `oud` is opioid use disorder.
      type: object
      required: [ susceptible, prescribed, illicit, oud, in_treatment, cumulative_deaths ]
      properties:
        susceptible: { type: number }
        prescribed: { type: number }
        illicit: { type: number }
        oud: { type: number }
        in_treatment: { type: number }
        cumulative_deaths: { type: number }

    Draws:
      description: A seeded bootstrap.
      type: object
      properties:
        draws: { type: integer, minimum: 40, maximum: 5000, x-default: 200 }
        seed: { type: integer, minimum: 0, maximum: 2147483647, x-default: 1 }
        level: { type: number, minimum: 0.5, maximum: 0.99, x-default: 0.9 }

    Interval:
      type: object
      required: [ low, high ]
      properties:
        low: { type: number }
        high: { type: number }

    FitRequest:
      description: '`region` is required, unless `based_on` gives it. Its series needs counts from two years, and a
        population in one. Years without counts at either end are dropped.'
      type: object
      properties:
        region: { $ref: '#/components/schemas/RegionId' }
        first_year:
          type: integer
          minimum: 1000
          maximum: 9999
          description: By default the first of the series.
        last_year:
          type: integer
          minimum: 1000
          maximum: 9999
          description: By default the last of the series.
        fixed:
          $ref: '#/components/schemas/Rates'
          description: Rates to hold at these values. The last four are never fitted.
        breakpoints:
          description: The first years under new rates. `auto` chooses them from the years fitted.
          x-default: []
          oneOf:
            - type: array
              items: { type: integer }
              maxItems: 6
            - type: string
              enum: [ auto ]
        changing_rates:
          type: array
          items: { type: string, enum: [ phi, epsilon, beta, zeta, mu ] }
          minItems: 1
          maxItems: 5
          x-default: [ mu ]
          description: Which rates change at a breakpoint.
        holdout_years:
          description: How many of the last years to keep from the fit for a backtest, or which.
          x-default: 0
          oneOf:
            - type: integer
              minimum: 0
              maximum: 20
            - type: array
              items: { type: integer }
              maxItems: 20
        bootstrap:
          description: Whether to give `intervals`. It does unless this is false.
          oneOf:
            - type: boolean
            - $ref: '#/components/schemas/Draws'

    FitResult:
      description: |
        All that a fit assumes comes with a warning.

        | code | cause | what the fit does |
        |---|---|---|
        | `initial_back_cast` | 1999 is the first year, and lacks a count. | Scales a later one by the paper's ratio: 1/4 of 2010's prescribed, 1.6/2.6 of 2016's illicit, 6/9 of 2016's `oud`, 3/4 of 2000's treatment. |
        | `initial_estimated` | Any other first count is missing. | Estimates it with the rates, under a log-normal prior (spread 0.5) around the earliest count. |
        | `never_observed` | A compartment has no count. | Starts it at the median share of the paper's 42 states, and deaths at 0. |
        | `rate_from_median` | Nothing after the first year could identify a rate. phi needs counts of both `illicit` and `oud`, or it would explain every rise in deaths by a disorder that grows without end. | Takes the states' median: phi 0, epsilon 2.43, beta 0.00079, zeta 0.101, mu 0.0066. |
        | `deaths_counted_late` | The count of deaths begins from zero after the first year. | Counts its own from the same year. |
        | `rate_unidentified` | With the rate doubled or halved and the others fitted again, the loss rises by less than chance allows at 95%. | Reports the best value. This is usual for phi and beta. |
        | `rate_at_limit` | A rate ended at 0 or near 50. | Reports it. At 50, the counts are probably in the wrong unit. |
        | `misses_recent_deaths` | The last year's deaths are missed by over 25%. | Nothing: add breakpoints. |
        | `no_breakpoint_found` | `auto` found no change. | Keeps constant rates. |
        | `years_held_out` | The rates leave out the latest years. | Nothing. |
      type: object
      required:
        [parameters, parameter_sources, loss, first_year, last_year, deaths_counted_from,
         initial_state, breakpoints, changing_rates, eras, errors, literature_errors, observed,
         trajectory, literature_trajectory, intervals, backtest, seconds, warnings]
      properties:
        parameters:
          $ref: '#/components/schemas/UsedRates'
          description: Those of the latest era.
        parameter_sources:
          type: object
          additionalProperties: { type: string, enum: [ fitted, unidentified, median, fixed ] }
          description: For each rate. The data does not pin down an `unidentified` one; a `median` is that of
            the paper's states.
        loss:
          type: number
          description: The sum of squared errors, each scaled by its compartment's mean. The susceptible are the
            remainder, and count only in a complete row.
        first_year: { type: integer }
        last_year:
          type: integer
          description: The last year fitted, before any that are held out.
        deaths_counted_from:
          type: [ integer, 'null' ]
          description: Set where the count of deaths starts after the first year.
        initial_state:
          description: For each compartment, in the first year.
          type: object
          additionalProperties:
            type: object
            required: [ people, share, source ]
            properties:
              people: { type: number }
              share: { type: number }
              source:
                type: string
                enum: [ observed, back_cast, estimated, median, remainder, uncounted ]
        breakpoints:
          type: array
          items: { type: integer }
        changing_rates:
          type: array
          items: { $ref: '#/components/schemas/RateName' }
        eras:
          description: The spans between breakpoints.
          type: array
          items:
            type: object
            required: [ first_year, last_year, parameters ]
            properties:
              first_year: { type: integer }
              last_year: { type: integer }
              parameters: { $ref: '#/components/schemas/UsedRates' }
        errors: { $ref: '#/components/schemas/FitErrors' }
        literature_errors:
          $ref: '#/components/schemas/FitErrors'
          description: The same with phi, epsilon, beta, zeta and mu at the literature's 0.02, 4.4, 0.0036, 1.1 and
            0.01159.
        observed:
          description: The data, year by year.
          type: array
          items:
            type: object
            required:
              [year, held_out, population, susceptible, prescribed, illicit, oud, in_treatment,
               cumulative_deaths, deaths]
            properties:
              year: { type: integer }
              held_out: { type: boolean }
              population: { type: [ number, 'null' ] }
              susceptible: { type: [ number, 'null' ] }
              prescribed: { type: [ number, 'null' ] }
              illicit: { type: [ number, 'null' ] }
              oud: { type: [ number, 'null' ] }
              in_treatment: { type: [ number, 'null' ] }
              cumulative_deaths: { type: [ number, 'null' ] }
              deaths: { type: [ number, 'null' ], description: In that year alone. }
        trajectory:
          type: array
          items: { $ref: '#/components/schemas/FittedYear' }
          description: The fitted curve, through the years held out. Its `cumulative_deaths` are a share times each
            year's population, so where that grows they rise a little faster than `deaths` add up.
        literature_trajectory:
          type: array
          items: { $ref: '#/components/schemas/FittedYear' }
        intervals:
          anyOf:
            - $ref: '#/components/schemas/FitIntervals'
            - type: 'null'
        backtest:
          anyOf:
            - $ref: '#/components/schemas/Backtest'
            - type: 'null'
        seconds: { type: number, description: Without the bootstrap and the backtest. }
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }

    FitErrors:
      description: For each compartment, over its observed years.
      type: object
      additionalProperties:
        type: object
        required: [ mape, pmape ]
        properties:
          mape:
            type: [ number, 'null' ]
            description: The mean error as a percentage of the count.
          pmape:
            type: [ number, 'null' ]
            description: The mean error as a percentage of the population.

    FittedYear:
      allOf:
        - $ref: '#/components/schemas/Compartments'
        - type: object
          required: [ year, deaths ]
          properties:
            year: { type: integer }
            deaths: { type: [ number, 'null' ], description: In that year alone. }

    FitIntervals:
      allOf:
        - $ref: '#/components/schemas/Draws'
        - type: object
          required: [ parameters, eras, trajectory ]
          properties:
            parameters:
              type: object
              additionalProperties:
                anyOf:
                  - $ref: '#/components/schemas/Interval'
                  - type: 'null'
              description: For each rate; null where it was not fitted.
            eras:
              type: array
              items:
                type: object
                additionalProperties:
                  anyOf:
                    - $ref: '#/components/schemas/Interval'
                    - type: 'null'
            trajectory:
              description: A band for the curve, not for a new count.
              type: array
              items:
                type: object
                required: [ year, susceptible, prescribed, illicit, oud, in_treatment, cumulative_deaths, deaths ]
                properties:
                  year: { type: integer }
                  susceptible: { $ref: '#/components/schemas/Interval' }
                  prescribed: { $ref: '#/components/schemas/Interval' }
                  illicit: { $ref: '#/components/schemas/Interval' }
                  oud: { $ref: '#/components/schemas/Interval' }
                  in_treatment: { $ref: '#/components/schemas/Interval' }
                  cumulative_deaths: { $ref: '#/components/schemas/Interval' }
                  deaths:
                    anyOf:
                      - $ref: '#/components/schemas/Interval'
                      - type: 'null'

    Backtest:
      description: Forecasts of yearly deaths in the years held out.
      type: object
      required: [ mape, deaths ]
      properties:
        mape:
          $ref: '#/components/schemas/Forecasts'
          description: Each forecast's mean error, in percent.
        deaths:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Forecasts'
              - type: object
                required: [ year, observed ]
                properties:
                  year: { type: integer }
                  observed: { type: [ number, 'null' ] }

    Forecasts:
      type: object
      required: [ plan_baseline, fit, constant_rates, same_as_last_year, recent_trend ]
      properties:
        plan_baseline:
          type: [ number, 'null' ]
          description: The baseline that a plan would have used, from the latest year.
        fit: { type: [ number, 'null' ], description: 'This fit, carried on.' }
        constant_rates: { type: [ number, 'null' ], description: A fit without breakpoints. }
        same_as_last_year: { type: [ number, 'null' ] }
        recent_trend:
          type: [ number, 'null' ]
          description: Last year's deaths, grown by three years' trend, which halves each year.

    PlanSettings:
      description: The settings that every job about plans shares. `preset` chooses the model, and a setting of
        the other is refused by name.
      anyOf:
        - $ref: '#/components/schemas/LivesSettings'
        - $ref: '#/components/schemas/PaperSettings'

    CommonSettings:
      type: object
      properties:
        region:
          anyOf:
            - $ref: '#/components/schemas/RegionId'
            - type: 'null'
          description: Required, unless `based_on` gives it or the job is a study.
        fit:
          anyOf:
            - $ref: '#/components/schemas/JobId'
            - type: 'null'
          description: A fit whose rates to use. Without one, the region's series is fitted first. Under `lives` it
            shapes only the forecast, and mu is the start year's.
        parameters:
          $ref: '#/components/schemas/Rates'
          description: Rates to use as given. The others are fitted or take their defaults.
        start_year:
          description: The year whose counts start the plan. By default it is `latest`, the last with a count of
            deaths; under `paper` it is the last with a complete row, if there is one.
          oneOf:
            - type: [ integer, 'null' ]
              minimum: 1900
              maximum: 2200
            - type: string
              enum: [ latest ]
        start_date:
          type: [ string, 'null' ]
          description: A month, as `2027-07` or `2027-07-01`. It dates the quarters. Under `lives` the
            default prices, which are of 2025, rise by 3% a year up to its year.
            By default it is the next quarter under `lives`, and otherwise the January after the start year.
        initial_state:
          description: People, in place of the start year's counts.
          type: object
          properties:
            susceptible: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
            prescribed: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
            illicit: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
            oud: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
            in_treatment: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
            cumulative_deaths: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
        periods:
          type: integer
          minimum: 1
          maximum: 40
          x-default: 8
          description: K, in quarters.
        quarterly_budget:
          description: One amount, or one for each period (K under `lives`, else K + 1). By default the region's.
          anyOf:
            - $ref: '#/components/schemas/Dollars'
            - type: [ array, 'null' ]
              items: { $ref: '#/components/schemas/Dollars' }
              minItems: 1
              maxItems: 41
        annual_budget:
          description: One amount, or one for each year, in place of `quarterly_budget`.
          anyOf:
            - $ref: '#/components/schemas/Dollars'
            - type: [ array, 'null' ]
              items: { $ref: '#/components/schemas/Dollars' }
              minItems: 1
              maxItems: 41
        new_facilities:
          type: [ integer, 'null' ]
          minimum: 0
          maximum: 1000000
          description: Under `lives`, a cap on all new sites, and none by default. Otherwise the allowance of new
            facilities that are paid for, by default the region's.
        time_limit:
          type: number
          exclusiveMinimum: 0
          maximum: 3600
          x-default: 60
          description: Seconds, for each solve.

    LivesSettings:
      description: The plan to adopt. One budget is spent on real kinds of care, for the most deaths averted.
      allOf:
        - $ref: '#/components/schemas/CommonSettings'
        - type: object
          properties:
            preset: { const: lives, x-default: lives }
            anchor_rates: { deprecated: true, readOnly: true, description: Only in stored requests. }
            what_if: { deprecated: true, readOnly: true, additionalProperties: true, description: Only in stored requests. }
            carry_forward:
              type: boolean
              description: Money that a year leaves unspent may be spent later.
            paid_by_others:
              type: number
              minimum: 0
              maximum: 0.95
              x-default: 0
              description: The share of all care, and of running new sites, that Medicaid or insurers pay.
            new_to_care:
              type: number
              minimum: 0.01
              maximum: 1
              x-default: 0.8
              description: The share of funded patients who would not otherwise be in care.
            programmes:
              description: It replaces the usual four.
              type: array
              minItems: 1
              maxItems: 12
              items: { $ref: '#/components/schemas/Programme' }
            measures:
              type: array
              maxItems: 6
              items: { $ref: '#/components/schemas/Measure' }
            limits:
              type: array
              items: { $ref: '#/components/schemas/Limit' }
            commitments:
              type: array
              maxItems: 5000
              items: { $ref: '#/components/schemas/Commitment' }
            fund:
              type: [ string, 'null' ]
              minLength: 1
              maxLength: 80
              description: The fund that pays. A region has an adopted plan for each.
            alongside:
              type: [ array, 'null' ]
              maxItems: 20
              items: { $ref: '#/components/schemas/JobId' }
              description: Other funds' plans, whose places this one leaves alone. By default the adopted plans of
                the region's other named funds. An analysis that is `based_on` a solve counts the same as it did.
            siting:
              anyOf:
                - $ref: '#/components/schemas/JobId'
                - type: 'null'
              description: A siting to fund. Its sites join `commitments`, and are inherited as those.
            site:
              description: The size of each site of `siting`. For methadone the default is 50 places, $250,000 of 2025
                and 4 quarters; for another programme, its own `capacity`, `setup_cost` and `lead`.
              type: object
              properties:
                places: { type: [ number, 'null' ], minimum: 1, maximum: 10000000000 }
                setup_cost: { type: [ number, 'null' ], minimum: 0, maximum: 1000000000000 }
                lead: { type: [ integer, 'null' ], minimum: 0, maximum: 40 }
            selection:
              anyOf:
                - $ref: '#/components/schemas/JobId'
                - type: 'null'
              description: A selection whose awards join `commitments`, and are inherited as those.
            amends:
              anyOf:
                - $ref: '#/components/schemas/JobId'
                - type: 'null'
              description: A `lives` solve or evaluation to amend, on the region's present data. Its settings are
                inherited. Its `region`, `fund` and `start_date` stay, `periods` may only grow, and one budget figure is
                for the years not yet finished.
            from_period:
              type: [ integer, 'null' ]
              minimum: 0
              maximum: 39
              description: With `amends`. The quarters before this one are a record, which only reports correct.
            spent:
              type: [ number, 'null' ]
              minimum: 0
              maximum: 1000000000000
              description: With `amends`. One report for every contract, of what was spent before `from_period` in
                its plan year, or with `carry_forward` since the start.
            actuals:
              description: With `amends`, in place of `spent`. Several rows of one contract add up.
              type: array
              items:
                type: object
                required: [ spent ]
                properties:
                  fips: { type: [ string, 'null' ], description: None for the set-asides that name no county. }
                  programme: { type: [ string, 'null' ], description: Or a measure. None for set-asides. }
                  spent: { $ref: '#/components/schemas/Dollars', description: Since the plan's start. }
                  patients:
                    type: [ number, 'null' ]
                    minimum: 0
                    maximum: 10000000000
                    description: At the end of the last quarter. Without it, patients and deaths averted shrink as
                      `spent` falls short of the expected spending, and are unverified.
            cancel_sites:
              description: With `amends`. Ordered sites that fell through.
              type: array
              items:
                type: object
                required: [ fips, programme ]
                properties:
                  fips: { $ref: '#/components/schemas/Fips' }
                  programme: { type: string }
                  sites: { type: [ integer, 'null' ], minimum: 1, maximum: 1000000, description: By default all. }
            max_cut:
              type: [ number, 'null' ]
              minimum: 0
              maximum: 1
              description: With `amends`. No county's remaining dollars fall by more than this share, as far as it
                can use them.
            rules:
              type: object
              properties:
                svi_priority:
                  type: number
                  minimum: 0
                  maximum: 0.9
                  x-default: 0.25
                  description: A patient counts 1 + this × (2 SVI − 1) times.
                evenness:
                  type: number
                  minimum: 0
                  maximum: 10
                  x-default: 2
                  description: At 0 the money goes wherever it averts most, and as it grows the money follows need.
            gap:
              type: number
              minimum: 0
              maximum: 1
              x-default: 0.0001
              description: Stop once this relative gap is proven.
            access_miles:
              type: number
              minimum: 0
              maximum: 5000
              x-default: 17
              description: The distance that `access` reports on.
            interval:
              description: Whether to give a range for the deaths averted.
              x-default: true
              oneOf:
                - type: boolean
                - $ref: '#/components/schemas/Draws'

    PaperSettings:
      description: The published problem. Its figures are by the paper's accounting, and its plan cannot be adopted.
      allOf:
        - $ref: '#/components/schemas/CommonSettings'
        - type: object
          properties:
            preset: { const: paper, description: 'Required, unless `based_on` gives it.' }
            anchor_rates:
              type: [ boolean, 'null' ]
              description: Sets `mu` and `zeta` to match the start year's deaths and level of treatment. It is on
                by default where the start is `latest`.
            what_if:
              description: "Changes to the epidemic that apply to the baseline too, so that `deaths_averted` stays the
                plan's own effect. The evidence for naloxone is mixed: Walley and others (BMJ 2013;346:f174) found a death
                rate ratio of 0.73 (0.57 to 0.91), and the randomised HEALing Communities Study no significant effect."
              type: object
              properties:
                death_rate_cut:
                  type: number
                  minimum: 0
                  maximum: 1
                  x-default: 0
                  description: The share taken off `mu`, as by naloxone.
                prescribing_cut:
                  type: number
                  minimum: 0
                  maximum: 1
                  x-default: 0
                  description: The share taken off `alpha`.
            d_max:
              type: [ number, 'null' ]
              minimum: 0
              maximum: 1000000000000
              description: A county gets at most this each quarter for each facility that it has today or the
                allowance could add. By default the region's, or else 10,000.
            d_min:
              type: number
              minimum: 0
              maximum: 1000000000000
              x-default: 5000
              description: The least for a facility in a quarter.
            max_decrease:
              type: number
              minimum: 0
              maximum: 1000000000000
              x-default: 10000
              description: The largest cut in a county's budget from one quarter to the next.
            treatment_cost:
              type: [ number, 'null' ]
              minimum: 0.01
              maximum: 10000000
              x-default: 448
              description: The paper's d. Starting one patient costs four times this.
            medication_mix:
              description: Shares that add up to 1. They set `treatment_cost`.
              type: object
              properties:
                methadone: { type: [ number, 'null' ], minimum: 0, maximum: 1 }
                buprenorphine: { type: [ number, 'null' ], minimum: 0, maximum: 1 }
                naltrexone: { type: [ number, 'null' ], minimum: 0, maximum: 1 }
            medication_costs:
              description: For a patient for a year, to price `medication_mix`. The defaults are the National Institute
                on Drug Abuse's, in 2016 dollars.
              type: object
              properties:
                methadone: { type: number, minimum: 1, maximum: 10000000, x-default: 6552 }
                buprenorphine: { type: number, minimum: 1, maximum: 10000000, x-default: 5980 }
                naltrexone: { type: number, minimum: 1, maximum: 10000000, x-default: 14112 }
            facility_cost:
              type: number
              minimum: 0
              maximum: 1000000000000
              x-default: 1000000
              description: Of opening one. It enters the reported costs, not the objective.
            weights: { $ref: '#/components/schemas/Weights' }
            spatial:
              description: Gives nothing to a county without a facility that is served from nearby. `true` means
                by all of its neighbours, or by three, and needs the adjacency table.
              x-default: false
              oneOf:
                - type: boolean
                - type: object
                  properties:
                    radius_miles:
                      type: [ number, 'null' ]
                      minimum: 0
                      maximum: 5000
                      description: Served means this close to a county that has a facility.
            robust:
              description: Plans for the worst case, in which the epidemic is off by the share rho × psi^k in
                period k. The defaults allow nine periods.
              x-default: false
              oneOf:
                - type: boolean
                - type: object
                  properties:
                    rho: { type: number, minimum: 0, maximum: 1, x-default: 0.4 }
                    psi: { type: number, exclusiveMinimum: 0, maximum: 10, x-default: 1.1 }
            impute:
              type: string
              enum: [ none, median, mean, neighbours ]
              x-default: none
              description: How to fill a county's missing SVI or prescribing rate. With `none`, a missing one is
                refused.
            method:
              type: string
              enum: [ exact, mccormick ]
              x-default: exact
              description: "`mccormick` is the paper's relaxation."
            segments:
              type: integer
              minimum: 1
              maximum: 64
              x-default: 1
              description: The pieces of each McCormick envelope.
            rules: { $ref: '#/components/schemas/PaperRules' }
            gap:
              type: number
              minimum: 0
              maximum: 1
              x-default: 0.000001
              description: Stop once this relative gap is proven.
            access_miles:
              type: number
              minimum: 0
              maximum: 5000
              x-default: 30
              description: The distance that `access` reports on.
            interval:
              description: Whether to give a range for the deaths averted.
              x-default: false
              oneOf:
                - type: boolean
                - $ref: '#/components/schemas/Draws'

    PracticalRequest:
      description: Of a stored job under a preset that is gone. Its result has the paper's form, and it cannot be
        run again.
      type: object
      required: [ preset ]
      properties:
        preset: { const: practical }
      additionalProperties: true

    SettingsCatalogue:
      type: object
      required: [ settings, programmes, measures, programme_sources ]
      properties:
        settings:
          description: An object or a list comes before its members.
          type: array
          items:
            type: object
            required:
              [path, type, label, unit, help, blank, section, rival, required, lever, changes_score,
               choices, item_type, minimum, maximum, above_minimum, presets, defaults]
            properties:
              path:
                type: string
                description: Dotted, with `*` for any item of a list, as in `limits.*.min_share`.
              type: { type: string, enum: [ number, integer, boolean, choice, text, object, switch, list ] }
              item_type: { type: [ string, 'null' ], description: Of a list's items. }
              label: { type: string }
              unit:
                type: [ string, 'null' ]
                description: Such as `dollars a year`. A `share` runs from 0 to 1.
              help: { type: [ string, 'null' ] }
              blank:
                type: [ string, 'null' ]
                description: What leaving it out means, where the preset's default is null.
              section: { type: [ string, 'null' ], description: The heading of a form to put it under. }
              rival: { type: [ string, 'null' ], description: A setting that says the same another way. }
              required: { type: boolean }
              lever: { type: boolean, description: Whether a frontier can vary it. }
              changes_score:
                type: boolean
                description: Whether one and the same plan can have another objective at another value.
              choices:
                type: array
                items:
                  type: object
                  required: [ value, label ]
                  properties:
                    value: { type: string }
                    label: { type: string }
              minimum: { type: [ number, 'null' ], description: 'Of a number, or of each in a list.' }
              maximum: { type: [ number, 'null' ] }
              above_minimum: { type: boolean, description: The minimum itself is refused. }
              presets: { type: array, items: { type: string }, description: Those that have it. }
              defaults:
                type: object
                additionalProperties: { type: [ number, string, boolean, 'null' ] }
                description: For each of those presets.
        programmes:
          type: array
          items: { $ref: '#/components/schemas/Programme' }
        measures:
          description: The usual ones, with no `today`. Prices, here and in `programmes`, are next quarter's.
          type: array
          items: { $ref: '#/components/schemas/MeasureFields' }
        programme_sources:
          type: array
          items:
            type: object
            required: [ programme, setting, source ]
            properties:
              programme: { type: [ string, 'null' ], description: Or a measure. Null for a setting of the plan. }
              setting: { type: string }
              source: { type: string }

    Programme:
      description: A kind of care. With the id `office`, `otp`, `remote` or `transport` it inherits what it leaves out.
        Any other needs `cost_per_patient`, `rate_ratio` and `reach`, and has no sites unless it has
        a `capacity`.
      type: object
      required: [ id ]
      properties:
        id: { type: string, pattern: '^[A-Za-z][A-Za-z0-9_-]{0,31}$' }
        name: { type: string }
        cost_per_patient:
          type: number
          minimum: 1
          maximum: 10000000
          description: Dollars for a year in care.
        rate_ratio:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          description: The death rate in care against out of it.
        reach:
          type: number
          minimum: 0
          maximum: 1
          description: The most of a county's untreated people that it can take. All add up to at most 1.
        paid_by_others:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 0.95
          description: In place of the plan's.
        ramp: { type: integer, minimum: 1, maximum: 40, description: Quarters for places to fill. Usually 4. }
        stay: { type: number, minimum: 0.25, maximum: 50, description: 'Mean years in care, for `patients_started`.' }
        least_caseload:
          type: [ number, 'null' ]
          minimum: 1
          maximum: 10000000000
          description: Places that each new site must have. By default at most a third of `capacity`.
        capacity:
          type: [ number, 'null' ]
          minimum: 1
          maximum: 10000000000
          description: Patients at a new site. Null where it needs no site.
        setup_cost: { $ref: '#/components/schemas/Dollars', description: 'Of a new site, once.' }
        running_cost: { $ref: '#/components/schemas/Dollars', description: 'Of a new site, a year, once open.' }
        lead:
          type: integer
          minimum: 0
          maximum: 40
          description: Quarters until a new site, or a programme without sites, takes patients.
        existing:
          type: string
          enum: [ offices, otps, none ]
          description: Today's sites. `otps` is that county column, and `offices` is `facilities` less `otps`.
        room:
          type: number
          minimum: 0
          maximum: 10000000000
          description: Further patients that each of today's sites can take.

    Measure:
      description: Something that acts on a county's deaths, and has no patients. The analyst sets its budget,
        which comes off the plan's. With the id `naloxone` or `jail` it inherits all but `today`.
      allOf:
        - $ref: '#/components/schemas/MeasureFields'
        - required: [ today ]

    MeasureFields:
      type: object
      required: [ id ]
      properties:
        id: { type: string, pattern: '^[A-Za-z][A-Za-z0-9_-]{0,31}$' }
        name: { type: string }
        unit: { type: string, description: Such as `kits`. }
        today:
          description: Units that everyone already provides in a year. One number is shared by deaths; an object
            has one for every county, by its code.
          anyOf:
            - { type: [ number, 'null' ], minimum: 0, maximum: 10000000000 }
            - type: object
              additionalProperties: { type: number, minimum: 0, maximum: 10000000000 }
        annual_budget:
          description: One sum, or one for each year. By default 0.
          anyOf:
            - $ref: '#/components/schemas/Dollars'
            - { type: array, minItems: 1, maxItems: 10, items: { $ref: '#/components/schemas/Dollars' } }
        cost_per_unit: { type: number, minimum: 0.01, maximum: 10000000 }
        most_averted: { type: number, minimum: 0, maximum: 0.95, description: 'The share of deaths that it would avert without limit, from nothing.' }
        scale: { type: number, minimum: 0.01, maximum: 1000000, description: The units for each yearly death at which it has 63% of that effect. }
        lead: { type: integer, minimum: 0, maximum: 40, description: Quarters from its first money until it acts. }

    Commitment:
      description: An award that the plan takes as given. Its dollars come off the budget and count in limits,
        and its places come off the pool.
      type: object
      required: [ annual_budget ]
      properties:
        name: { type: [ string, 'null' ], description: 'An amendment knows it by this and its programme. If its counties change, its past stays behind in a row that has ended.' }
        category: { type: [ string, 'null' ] }
        annual_budget: { $ref: '#/components/schemas/Dollars' }
        programme: { type: [ string, 'null' ], description: 'Or a measure. With none it is a set-aside, for which no deaths averted are claimed.' }
        counties: { type: [ array, 'null' ], minItems: 1, items: { $ref: '#/components/schemas/Fips' }, description: By default all. }
        group: { type: [ string, 'null' ] }
        shares: { type: [ array, 'null' ], minItems: 1, items: { $ref: '#/components/schemas/Dollars' }, description: 'Weights beside `counties`. By default their need.' }
        places: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000, description: By default what its money buys. }
        units: { type: [ number, 'null' ], minimum: 0, maximum: 10000000000, description: 'The same for a measure, a year.' }
        years: { type: [ array, 'null' ], minItems: 1, maxItems: 10, items: { type: integer, minimum: 1, maximum: 10 } }
        lead: { type: integer, minimum: 0, maximum: 40, description: 'Quarters, from its first year, until it opens. With any, the county keeps its other care.' }
        setup_cost: { $ref: '#/components/schemas/Dollars', description: The wait pays for it as far as it goes. }
        own_site: { type: boolean, description: Its places use none of today's room. }
        other_fund: { type: boolean, description: 'It is paid from elsewhere, and none of its dollars or outcomes are this plan''s.' }
        place:
          oneOf:
            - type: boolean
            - $ref: '#/components/schemas/Place'
        source: { type: [ string, 'null' ], description: The siting or selection that it came from. }

    Place:
      type: object
      required: [ latitude, longitude ]
      properties:
        tract: { type: [ string, 'null' ] }
        town: { type: [ string, 'null' ] }
        latitude: { type: number, minimum: -90, maximum: 90 }
        longitude: { type: number, minimum: -180, maximum: 180 }

    Limit:
      description: Picks the counties that meet all of `counties`, `group`, `svi_top_share` and `rural`, some
        `programmes` and some `years`, each all by default. It sets at least one bound.
      type: object
      properties:
        name: { type: [ string, 'null' ] }
        counties:
          type: [ array, 'null' ]
          minItems: 1
          items: { $ref: '#/components/schemas/Fips' }
        group: { type: [ string, 'null' ], description: A value of the counties' `group` column. }
        svi_top_share:
          type: [ number, 'null' ]
          exclusiveMinimum: 0
          maximum: 1
          description: This most vulnerable share of the region's counties.
        rural: { type: [ boolean, 'null' ] }
        programmes: { type: [ array, 'null' ], minItems: 1, maxItems: 18, items: { type: string }, description: Or measures. }
        years:
          type: [ array, 'null' ]
          minItems: 1
          maxItems: 10
          items: { type: integer, minimum: 1, maximum: 10 }
          description: Of the plan, from 1.
        min_budget: { type: [ number, 'null' ], minimum: 0, maximum: 1000000000000, description: 'Dollars a year, in each of the years.' }
        max_budget: { type: [ number, 'null' ], minimum: 0, maximum: 1000000000000 }
        min_share: { type: [ number, 'null' ], minimum: 0, maximum: 1, description: Of each year's budget. }
        max_share: { type: [ number, 'null' ], minimum: 0, maximum: 1 }
        min_sites: { type: [ integer, 'null' ], minimum: 0, maximum: 1000000, description: 'New sites, in all.' }
        max_sites: { type: [ integer, 'null' ], minimum: 0, maximum: 1000000 }

    SolveResult:
      oneOf:
        - $ref: '#/components/schemas/LivesSolveResult'
        - $ref: '#/components/schemas/PaperSolveResult'
      discriminator:
        propertyName: preset
        mapping:
          lives: '#/components/schemas/LivesSolveResult'
          paper: '#/components/schemas/PaperSolveResult'
          practical: '#/components/schemas/PaperSolveResult'

    EvaluationResult:
      oneOf:
        - $ref: '#/components/schemas/LivesEvaluationResult'
        - $ref: '#/components/schemas/PaperEvaluationResult'
      discriminator:
        propertyName: preset
        mapping:
          lives: '#/components/schemas/LivesEvaluationResult'
          paper: '#/components/schemas/PaperEvaluationResult'
          practical: '#/components/schemas/PaperEvaluationResult'

    LivesSolveResult:
      description: Under `lives`. The plan meets every limit, and `objective` is its true objective.
      allOf:
        - $ref: '#/components/schemas/LivesProof'
        - $ref: '#/components/schemas/LivesPlan'

    LivesEvaluationResult:
      description: Under `lives`. Each county's money is spent as well as it can be.
      allOf:
        - $ref: '#/components/schemas/LivesPlan'
        - type: object
          required: [ violations ]
          properties:
            violations:
              type: array
              items: { $ref: '#/components/schemas/Violation' }

    LivesProof:
      type: object
      required: [ termination, lower_bound, gap, benefit_gap, seconds, prices, fingerprint, next_dollars ]
      properties:
        termination: { $ref: '#/components/schemas/Termination' }
        lower_bound: { type: [ number, 'null' ], description: No plan has a lower objective. }
        gap: { type: [ number, 'null' ], description: (objective − bound) / |objective|. }
        benefit_gap: { type: [ number, 'null' ], description: 'The same, as no plan at all scores 0.' }
        seconds: { type: number }
        prices:
          $ref: '#/components/schemas/Prices'
          description: The objective's fall for a dollar more, with the plan's sites and fair shares as they
            are; and for a site more under `new_facilities`. They are scores, not deaths.
        fingerprint: { type: string, description: The same for the same settings and data. }
        next_dollars:
          description: What a further 1% of the budget would do in care, whose id is `care`, and in each measure.
            Care's comes from solving again, with the plan's own sites while they have room. It is null unless that
            is proven within its steps and time.
          type: array
          items:
            type: object
            required: [ id, name, dollars, expected_spending, deaths_averted, deaths_averted_interval,
                        dollars_per_death_averted, dollars_per_death_averted_interval ]
            properties:
              id: { type: string }
              name: { type: string }
              dollars: { type: number, description: Over the quarters that are planned. }
              expected_spending: { type: [ number, 'null' ] }
              deaths_averted: { type: [ number, 'null' ] }
              deaths_averted_interval: { $ref: '#/components/schemas/Range' }
              dollars_per_death_averted: { type: [ number, 'null' ], description: Of the spending. }
              dollars_per_death_averted_interval: { $ref: '#/components/schemas/Range' }

    Range:
      description: It holds the places and units fixed. It covers the rate ratio, `new_to_care`, the count of the
        disorder, the drift of deaths, and a measure's `today`, `most_averted` and `scale`. An end that is
        unbounded is null.
      anyOf:
        - allOf:
            - $ref: '#/components/schemas/Draws'
            - type: object
              required: [ low, high ]
              properties:
                low: { type: [ number, 'null' ] }
                high: { type: [ number, 'null' ] }
        - type: 'null'

    LivesPlan:
      description: |
        A plan of contracts. Its result has the warnings of the start, and these.

        | code | when |
        |---|---|
        | `budget_unspent` | Over 1% of the money is not awarded. It says what stands in the way. |
        | `budget_arrives_late` | Money comes too late in its year to be paid evenly. |
        | `budgets_unequal` | One lean year keeps sites from opening. |
        | `years_without_budget` | The last years have no money, and are cut off. |
        | `patients_lose_places` | Places that are filled end. See `falls`. |
        | `commitments_overfill` | Commitments have more places than a county has people for. |
        | `naloxone_today_low` | `today` is under 20 kits for each yearly death. |
        | `one_time_money` | The past left money that would start patients whom nothing keeps. |
        | `finished_year_overspent` | A year that is over cost more than its budget. |
        | `patients_unverified` | Past patients were inferred from the money spent. |
        | `later_deaths_passed_over`, `deaths_incomplete` | The latest count of deaths leaves some out. |
        | `counties_are_part_of_region` | They hold under 90% of the series' people, which is scaled to them. |
        | `death_rate_unlikely` | Deaths are under 0.3% or over 3% of the untreated. |
        | `oud_count_outdated` | The count of the disorder is from before the survey changed in 2021, and the deaths are not. |
        | `data_outdated` | The data ends over two years before the plan starts. |
        | `svi_missing`, `facilities_missing`, `otps_missing` | A vulnerability of 0.5, or no site, stands in. |
        | `need_from_population`, `risk_from_state`, `oud_incomplete` | County deaths, or some counties' `oud`, are missing. |
        | `counties_left_out`, `money_not_usable` | A scored plan gives a county nothing, or more than it can use. |
        | `within_rounding` | It misses a limit by no more than rounding to whole dollars explains. |
        | `not_proven_optimal` | `termination` is not `optimal`. |
      allOf:
        - $ref: '#/components/schemas/LivesOutcome'
        - $ref: '#/components/schemas/PlanDetail'
        - type: object
          required: [ access, counties, small_awards, limits, amendment, commitments, variances, falls ]
          properties:
            access: { $ref: '#/components/schemas/Access' }
            counties:
              type: array
              items: { $ref: '#/components/schemas/LivesCounty' }
            small_awards:
              description: The money for care at sites, in the counties where that is under $50,000 a year.
              allOf:
                - $ref: '#/components/schemas/Total'
                - type: object
                  required: [ under, counties ]
                  properties:
                    under: { type: number, description: Dollars a year. }
                    counties:
                      type: array
                      items: { $ref: '#/components/schemas/Fips' }
            limits:
              description: One for each of the request's.
              type: array
              items:
                type: object
                required: [ name, counties, dollars, binding ]
                properties:
                  name: { type: [ string, 'null' ] }
                  counties: { type: integer, description: How many it picks. }
                  dollars: { type: array, items: { type: number }, description: 'Awarded in each plan year, with what reports have since returned.' }
                  binding: { type: array, items: { type: string }, description: The bounds that the plan is at. }
            amendment:
              anyOf:
                - $ref: '#/components/schemas/Amendment'
                - type: 'null'
            commitments:
              description: One for each of the request's, and then any of an amended plan's that have ended.
              type: array
              items: { $ref: '#/components/schemas/CommitmentOutcome' }
            variances:
              description: Each contract that this amendment has a report of, over the quarters that are past.
              type: array
              items:
                type: object
                required: [ fips, county, programme, awarded, spent, patients, deaths_averted, verified ]
                properties:
                  fips: { type: [ string, 'null' ] }
                  county: { type: [ string, 'null' ] }
                  programme: { type: [ string, 'null' ] }
                  awarded: { type: number }
                  spent: { $ref: '#/components/schemas/PlannedAndActual' }
                  patients: { $ref: '#/components/schemas/PlannedAndActual' }
                  deaths_averted: { $ref: '#/components/schemas/PlannedAndActual' }
                  verified: { type: boolean, description: False where patients were inferred from the money. }
            falls:
              description: Each contract that has fewer places than in the quarter before.
              type: array
              items:
                type: object
                required: [ fips, county, programme, period, places, patients_dropped, cause, because ]
                properties:
                  fips: { $ref: '#/components/schemas/Fips' }
                  county: { type: string }
                  programme: { type: string }
                  period: { type: integer }
                  places: { $ref: '#/components/schemas/BeforeAndAfter' }
                  patients_dropped: { type: number }
                  cause: { enum: [ commitment_ends, less_money, others_serve, site_cancelled, limit, money_moves, own_plan ] }
                  because: { type: string, description: The same in words. }
            ledger:
              description: The accounts that every other figure adds up, and that an amendment builds on. A row of an
                analysis has none.
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/ByQuarter'
                  - type: object
                    required: [ fips, programme, part ]
                    properties:
                      fips: { type: [ string, 'null' ], description: Null for set-asides that name no county. }
                      programme: { type: [ string, 'null' ], description: Or a measure. Null for set-asides. }
                      part: { enum: [ planned, new_sites, committed ] }
                      reported_quarters: { type: integer, description: The first so many are as reported. }
                      verified: { type: boolean }

    PlannedAndActual:
      type: object
      required: [ planned, actual ]
      properties:
        planned: { type: number }
        actual: { type: number }

    Numbers: { type: array, items: { type: number } }

    ByQuarter:
      description: Each list has a figure for each quarter, and is left out if all are 0.
      type: object
      properties:
        places: { $ref: '#/components/schemas/Numbers', description: 'Or a measure''s units, at their yearly rate.' }
        own_site_places: { $ref: '#/components/schemas/Numbers', description: Committed ones that use none of today's room. }
        patients: { $ref: '#/components/schemas/Numbers' }
        budget: { $ref: '#/components/schemas/Numbers', description: 'Awarded; once reported, what was spent.' }
        spending: { $ref: '#/components/schemas/Numbers' }
        deaths_averted: { $ref: '#/components/schemas/Numbers' }
        paid_by_others: { $ref: '#/components/schemas/Numbers' }
        for_sites: { $ref: '#/components/schemas/Numbers', description: The part of `budget` that opens and runs sites. }
        setup: { $ref: '#/components/schemas/Numbers', description: The part of `spending` that opens them. }
        returned: { $ref: '#/components/schemas/Numbers', description: What a report took off `budget`. }
        sites_ordered: { $ref: '#/components/schemas/Numbers', description: 'A cancelled one counts −1, as in the next.' }
        sites_opened: { $ref: '#/components/schemas/Numbers' }

    CommitmentOutcome:
      description: Another fund's has no dollars, patients or deaths averted in this plan.
      type: object
      required: [ name, category, programme, other_fund, ended, from_period, dollars, expected_spending, places, units,
                  patients, patient_years, deaths_averted, counties, shares, place ]
      properties:
        name: { type: [ string, 'null' ] }
        category: { type: [ string, 'null' ], description: 'By default A for naloxone, B for care and F for jail.' }
        programme: { type: [ string, 'null' ] }
        other_fund: { type: boolean }
        ended: { type: boolean, description: 'An amendment dropped it, and only its past is left.' }
        from_period: { type: integer, description: The quarter in which it joined the plan. }
        dollars: { type: number }
        expected_spending: { type: number }
        places: { type: number }
        units: { type: number, description: A year. }
        patients: { type: number, description: In the last quarter. }
        patient_years: { type: number }
        deaths_averted: { type: number }
        counties: { type: [ array, 'null' ], items: { $ref: '#/components/schemas/Fips' }, description: Null for the whole region. }
        shares: { type: [ array, 'null' ], items: { type: number } }
        place:
          anyOf:
            - $ref: '#/components/schemas/Place'
            - type: 'null'
        by_quarter: { $ref: '#/components/schemas/ByQuarter' }

    MeasureOutcome:
      type: object
      required: [ id, units, budget, deaths_averted ]
      properties:
        id: { type: string }
        units: { $ref: '#/components/schemas/Numbers', description: 'In each plan year, committed ones included.' }
        budget: { type: number, description: Over the plan. }
        deaths_averted: { type: number }

    Amendment:
      type: object
      required: [ amends, from_period, unchanged, spent_above_plan, counties ]
      properties:
        amends: { $ref: '#/components/schemas/JobId' }
        from_period: { type: integer }
        unchanged:
          type: boolean
          description: Nothing had changed, so this is the earlier plan, with its proof.
        spent_above_plan:
          type: array
          items: { type: number }
          description: For each plan year, how far the reported spending was above the awards.
        counties:
          type: array
          items:
            type: object
            required: [ fips, county, dollars, new_sites ]
            properties:
              fips: { $ref: '#/components/schemas/Fips' }
              county: { type: string }
              dollars: { $ref: '#/components/schemas/BeforeAndAfter', description: From `from_period` on. }
              new_sites: { $ref: '#/components/schemas/BeforeAndAfter', description: Open or on order. }

    Total:
      type: object
      required: [ dollars, expected_spending, places, patient_years, patients, new_sites, deaths_averted ]
      properties:
        dollars: { type: number, description: 'Awarded, sites and commitments included.' }
        expected_spending: { type: number }
        places: { type: number, description: In the last year. }
        patient_years: { type: number }
        patients: { type: number, description: In care in the last quarter. }
        new_sites: { type: integer }
        deaths_averted: { type: number }

    LivesOutcome:
      type: object
      required: [ preset, objective, change_pct, outcomes, programmes, measures, groups ]
      properties:
        preset: { const: lives }
        before_contracts:
          const: true
          description: Only in results stored by an earlier release, whose places were full from the first day.
        fund: { type: [ string, 'null' ] }
        alongside:
          description: The other funds' plans that were counted.
          type: array
          items:
            type: object
            required: [ job, fund ]
            properties:
              job: { $ref: '#/components/schemas/JobId' }
              fund: { type: [ string, 'null' ] }
        measures:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/MeasureOutcome'
              - type: object
                required: [ name, unit, deaths_averted_interval ]
                properties:
                  name: { type: string }
                  unit: { type: string }
                  deaths_averted_interval: { $ref: '#/components/schemas/Range' }
        imputed: { type: array, maxItems: 0, deprecated: true, description: Only in stored results. }
        objective: { type: number, description: 'Minus the deaths that care averts in the quarters that are planned, weighted for evenness and vulnerability.' }
        baseline_objective: { type: number, deprecated: true, description: Only in stored results. }
        change_pct: { $ref: '#/components/schemas/ChangePct' }
        outcomes: { $ref: '#/components/schemas/LivesOutcomes' }
        programmes:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Total'
              - type: object
                required: [ id, name ]
                properties:
                  id: { type: string }
                  name: { type: string }
        groups:
          description: By the counties' `group`; empty if none has one.
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Total'
              - type: object
                required: [ group, counties, need_share ]
                properties:
                  group: { type: [ string, 'null' ], description: Null for the counties in no group. }
                  counties: { type: integer }
                  need_share: { type: number }

    LivesOutcomes:
      description: In people and dollars, over the plan's K quarters.
      type: object
      required:
        [deaths_averted, deaths_averted_interval, deaths_averted_if_uneven, patient_years, death_rate,
         in_treatment_added, new_facilities, budget_available, total_cost, unspent, paid_by_others,
         dollars_per_death_averted, dollars_per_death_averted_all_payers, deaths_averted_by_care,
         deaths_averted_by_care_interval, deaths_averted_if_by_deaths, places, expected_spending, undrawn,
         to_continue, set_aside]
      properties:
        deaths_averted: { type: number, description: By care and by the measures. }
        deaths_averted_interval: { $ref: '#/components/schemas/Range' }
        deaths_averted_by_care:
          type: number
          description: The sum of patient-years × the county's `death_rate` × `new_to_care` × (1 − `rate_ratio`).
        deaths_averted_by_care_interval: { $ref: '#/components/schemas/Range' }
        deaths_averted_if_by_deaths:
          type: [ number, 'null' ]
          description: With the money for care divided among the counties by deaths, heeding no limit.
        places: { type: number, description: Under contract in the last year. }
        expected_spending: { type: number, description: 'For patients, set-up, open sites, measures and set-asides.' }
        undrawn: { type: number, description: 'Awarded, and not expected to be drawn. It is free for one-time uses.' }
        to_continue: { type: [ number, 'null' ], description: The yearly sum that keeps the last year's contracts going. }
        set_aside: { type: number, description: Awarded with no claim on deaths. }
        deaths_averted_if_uneven:
          type: [ number, 'null' ]
          description: The most under the same limits, with no evenness and no priority. Null in an
            evaluation, or if its search was stopped before it came within ten times the gap.
        patient_years: { type: number }
        death_rate: { type: number, description: 'Of an untreated person in the region, a year.' }
        in_treatment_added: { type: number, description: Funded patients in care in the last quarter. }
        new_facilities: { type: integer, description: New sites. }
        facilities_allowed: { type: [ integer, 'null' ] }
        total_cost: { type: number, description: 'All awards. A reported quarter counts what it spent.' }
        treatment_spending: { type: number, description: Awarded for places in care. }
        facility_spending: { type: number, description: Awarded for opening and running new sites. }
        paid_by_others: { type: number, description: Dollars from Medicaid or insurers. }
        deaths: { type: number, description: With the plan. }
        baseline_deaths: { type: number, description: Without it. }
        in_treatment: { type: number }
        oud_reduced: { type: number }
        budget_available: { type: number }
        unspent: { type: number }
        spent_without_patients: { type: number, deprecated: true, description: Only in stored results. }
        dollars_per_death_averted: { type: [ number, 'null' ], description: 'Of the expected spending, less set-asides.' }
        dollars_per_death_averted_all_payers: { type: [ number, 'null' ] }
        patients_started: { type: [ number, 'null' ], description: 'Entries into care, replacements of those who leave included.' }
        dollars_per_patient: { type: [ number, 'null' ], description: The spending on care for each entry. }
        what_if: { $ref: '#/components/schemas/WhatIfOutcome' }

    WhatIfOutcome:
      description: Set where the request has a `what_if`.
      type: [ object, 'null' ]
      required: [ status_quo_deaths, deaths_averted_alone, deaths_averted_with_plan ]
      properties:
        status_quo_deaths:
          type: number
          description: With neither the change nor the plan.
        deaths_averted_alone: { type: number }
        deaths_averted_with_plan: { type: number }

    LivesCounty:
      type: object
      required:
        [fips, county, group, existing_facilities, existing_otps, new_facilities, total_facilities, budget,
         total_budget, patients, patient_years, budget_share, need_share, death_rate, deaths_averted,
         population, svi, programmes, award, expected_spending, committed, set_aside, measures]
      properties:
        fips: { $ref: '#/components/schemas/Fips' }
        county: { type: string }
        group: { type: [ string, 'null' ] }
        existing_facilities: { type: integer }
        existing_otps: { type: integer, description: The methadone programmes among them. }
        new_facilities: { type: integer, description: New sites of all programmes. }
        total_facilities: { type: integer }
        budget: { type: array, items: { type: number }, description: 'All its awards in each of the K quarters.' }
        expected_spending: { type: number }
        committed: { type: number, description: Its share of the commitments' dollars. }
        set_aside: { type: number, description: The part of that which is set aside. }
        measures:
          type: array
          items: { $ref: '#/components/schemas/MeasureOutcome' }
        facilities_change: { type: integer, description: In a sensitivity's `resolved`. }
        budget_change: { type: number, description: In a sensitivity's `resolved`. }
        total_budget: { type: number }
        patients: { type: number, description: In care in the last quarter. }
        budget_share: { type: [ number, 'null' ], description: Of the money spent. }
        death_rate: { type: number, description: 'Of an untreated person there, a year.' }
        patient_years: { type: number }
        deaths_averted: { type: number }
        need_share: { type: number }
        population: { type: number }
        svi: { type: number }
        prescribing_rate: { type: [ number, 'null' ], description: It plays no part. }
        programmes:
          type: array
          items:
            type: object
            description: Its share of commitments is included.
            required: [ id, new_sites, places, patients, budget ]
            properties:
              id: { type: string }
              places: { $ref: '#/components/schemas/Numbers', description: At the end of each plan year. }
              new_sites: { type: integer }
              patients: { type: array, items: { type: number }, description: In care in each quarter. }
              budget: { type: array, items: { type: number } }
              sites_ordered:
                type: array
                items: { type: integer }
                description: In each quarter. It is there, as is the next, where there are new sites.
              sites_opened: { type: array, items: { type: integer } }
        award:
          description: Five sums that add up to its money for care, less its commitments'. Null below an evenness
            of 1, and in an evaluation.
          type: [ object, 'null' ]
          required: [ by_need, for_risk, for_vulnerability, for_commitments, for_costs_and_limits ]
          properties:
            by_need: { type: number }
            for_risk: { type: number }
            for_vulnerability: { type: number }
            for_commitments: { type: number, description: Below 0 where commitments or other funds serve it more than others. }
            for_costs_and_limits: { type: number }
        binding:
          type: array
          items: { type: string }
          description: The settings that it is up against, such as `limits.0.max_share`.
        reason: { type: string, description: 'What it gets and why, in plain sentences.' }
        miles_to_facility:
          anyOf:
            - $ref: '#/components/schemas/BeforeAndAfter'
            - type: 'null'

    Dollars: { type: number, minimum: 0, maximum: 1000000000000 }

    Weights:
      description: Of the objective's terms.
      type: object
      properties:
        deaths:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 1000000000
          x-default: 10
          description: Cumulative deaths at the end.
        oud:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 1000000000
          x-default: 9
          description: People with the disorder, in each period.
        prescribing:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 1000000000
          x-default: 0.001
          description: Makes a facility dearer where prescribing is low.
        svi:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 1000000000
          x-default: 0.009
          description: Makes a facility dearer where vulnerability is low.
        population:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 1000000000
          x-default: 0.001
          description: Makes a dollar dearer in a small county.
        over_allowance:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 1000000000
          description: Each facility over the allowance. By default 10, or 9 where the series ends with 10,000
            deaths or more.
        health_scale:
          type: [ number, 'null' ]
          minimum: 0.001
          maximum: 1000000000
          description: Divides the health term. By default 100, or 1,000 in that same case.

    PaperRules:
      type: object
      properties:
        hard_cap: { type: boolean, x-default: false, description: No facility over the allowance. }
        cover_every_county: { type: boolean, x-default: true, description: Every county gets a facility. }
        counties:
          description: Bounds on a county's total facilities and quarterly budget. Equal bounds pin a value.
          type: array
          items:
            type: object
            required: [ fips ]
            properties:
              fips: { $ref: '#/components/schemas/Fips' }
              min_facilities: { type: [ integer, 'null' ], minimum: 0, maximum: 1000000 }
              max_facilities: { type: [ integer, 'null' ], minimum: 0, maximum: 1000000 }
              min_budget: { type: [ number, 'null' ], minimum: 0, maximum: 1000000000000 }
              max_budget: { type: [ number, 'null' ], minimum: 0, maximum: 1000000000000 }

    SolveRequest: { $ref: '#/components/schemas/PlanSettings' }

    PaperSolveResult:
      description: The plan meets every constraint, and `objective` is its true objective.
      allOf:
        - $ref: '#/components/schemas/PaperProof'
        - $ref: '#/components/schemas/PaperOutcome'
        - $ref: '#/components/schemas/PlanDetail'
        - type: object
          required: [ access, counties ]
          properties:
            access: { $ref: '#/components/schemas/Access' }
            counties:
              type: array
              items: { $ref: '#/components/schemas/ExplainedCounty' }

    Termination:
      type: string
      enum: [ optimal, time_limit, cancelled, relaxation_solved, precision_limit ]
      description: '`optimal` means that the requested gap is proven. `relaxation_solved` ends a McCormick
        solve. At `precision_limit` the search is complete, but rounding leaves more than the
        requested gap.'

    PaperProof:
      description: How the search ended, and what it proved.
      type: object
      required: [ termination, lower_bound, gap, benefit_gap, seconds, prices, relaxation ]
      properties:
        termination: { $ref: '#/components/schemas/Termination' }
        lower_bound: { type: [ number, 'null' ], description: No plan has a lower objective. }
        gap:
          type: [ number, 'null' ]
          description: (objective − bound) / |objective|, as in the paper.
        benefit_gap:
          type: [ number, 'null' ]
          description: (objective − bound) / the plan's gain in the health term. It is the stricter measure.
        seconds: { type: number, description: From building the problem to the checked plan. }
        prices:
          description: How far the objective would fall. A proven plan is solved again with one more facility, for
            `facility`, and with no limit on them, so that a `reason` blames the allowance only where that gives the
            county more. Each gets at most 600 steps, none beyond about 1,200 counties at 8 quarters or 60 at 40, and
            is left out of `seconds`. If it proves nothing, the price is an estimate, which leaves out that the
            allowance also lifts the ceilings.
          allOf:
            - $ref: '#/components/schemas/Prices'
            - type: object
              required: [ patient, in_patients ]
              properties:
                patient:
                  type: [ number, 'null' ]
                  description: For one more patient started in the first quarter.
                in_patients:
                  $ref: '#/components/schemas/Prices'
                  description: >-
                    The same prices, divided by that one. They are scores, which weigh vulnerability,
                    timing and costs, and not numbers of patients: for those, solve again.
                facility_is_exact:
                  type: boolean
                  description: Whether `facility` is from solving again with one more. Otherwise it is an estimate.
        relaxation:
          anyOf:
            - $ref: '#/components/schemas/Relaxation'
            - type: 'null'

    Prices:
      type: object
      required: [ budget, facility ]
      properties:
        budget:
          type: array
          items: { type: [ number, 'null' ] }
          description: For one more dollar in each period, with the facilities as they are.
        facility:
          type: [ number, 'null' ]
          description: For one more facility in the allowance.

    Relaxation:
      description: A McCormick solve's own plan, before it was repaired.
      type: object
      required:
        [lower_bound, objective, plan_objective, plan_gap, plan_feasible, violations, change_pct,
         facilities_over_allowance]
      properties:
        lower_bound: { type: [ number, 'null' ] }
        objective: { type: [ number, 'null' ], description: Of the relaxed problem. }
        plan_objective:
          type: [ number, 'null' ]
          description: The true objective of its plan, which is the paper's upper bound.
        plan_gap: { type: [ number, 'null' ] }
        plan_feasible: { type: boolean }
        violations:
          type: array
          items: { $ref: '#/components/schemas/Violation' }
        change_pct: { $ref: '#/components/schemas/ChangePct' }
        facilities_over_allowance: { type: integer }

    PaperOutcome:
      description: |
        What a plan achieves, by the paper's accounting. Its result has the warnings of the start, and these.
        One about counties comes once for each of the five worst, with its `fips`, and once for the rest.

        | code | when |
        |---|---|
        | `accounting_flatters` | Always. |
        | `over_allowance`, `allowance_unused` | It opens more, or fewer, facilities than are paid for. |
        | `budget_unspent`, `money_without_patients` | Over 1% of the money is left, or starts no patient. |
        | `large_county_without_patients` | A county with 100,000 people, or 5% of the need, starts nobody. |
        | `too_many_patients` | In two years a county starts more patients than it has people with the disorder. |
        | `baseline_far_from_observed` | The baseline's first year of deaths is over a quarter from those observed. |
        | `zero_svi`, `zero_prescribing_rate` | The objective divides by a value that is 0. |
        | `step_too_long` | The rates out of a compartment add up to more than 4 a year. |
        | `health_scale_cliff` | Cumulative deaths are within 10% of 10,000, where the paper's weights jump. |
        | `imputed` | A county's SVI or prescribing rate was filled in. |
        | `not_proven_optimal` | `termination` is not `optimal`. |
      type: object
      required:
        [preset, objective, baseline_objective, terms, facilities_over_allowance, equity_loss,
         change_pct, outcomes]
      properties:
        preset: { type: string, enum: [ paper, practical ], description: Only a stored job has `practical`. }
        imputed:
          description: The cells that `impute` filled.
          type: array
          items:
            type: object
            required: [ fips, county, field, value, method ]
            properties:
              fips: { $ref: '#/components/schemas/Fips' }
              county: { type: string }
              field: { type: string, enum: [ svi, prescribing_rate ] }
              value: { type: number }
              method: { type: string, enum: [ median, mean, neighbours ] }
        objective: { type: number, description: The sum of `terms`. Lower is better. }
        baseline_objective: { type: number, description: The health term with no plan. }
        terms:
          type: object
          required: [ health, siting, spending, over_allowance ]
          properties:
            health: { type: number, description: Deaths and people with the disorder. }
            siting:
              type: number
              description: Facilities, weighted by prescribing and vulnerability.
            spending: { type: number, description: 'Money, weighted by population.' }
            over_allowance: { type: number }
            unmet: { type: number, deprecated: true, description: Only in stored results. }
            priority: { type: number, deprecated: true, description: Only in stored results. }
        facilities_over_allowance: { type: integer }
        equity_loss:
          type: [ number, 'null' ]
          description: How many facilities the plan is from shares by SVI.
        change_pct: { $ref: '#/components/schemas/ChangePct' }
        outcomes: { $ref: '#/components/schemas/PaperOutcomes' }

    ChangePct:
      description: Against the baseline, at the end of the plan. Null where the baseline is 0. Deaths are all since
        the series began, so their change looks small.
      type: object
      required: [ oud, in_treatment, cumulative_deaths ]
      properties:
        oud: { type: [ number, 'null' ] }
        in_treatment: { type: [ number, 'null' ] }
        cumulative_deaths: { type: [ number, 'null' ] }

    PaperOutcomes:
      description: In people and dollars, over the plan's K quarters.
      type: object
      required:
        [deaths_averted, deaths_averted_interval, deaths, baseline_deaths, patients_started,
         in_treatment, in_treatment_added, oud_reduced, new_facilities, facilities_allowed,
         budget_available, treatment_spending, unspent, spent_without_patients, facility_spending,
         total_cost, dollars_per_death_averted, dollars_per_patient, what_if]
      properties:
        deaths_averted: { type: number }
        deaths_averted_interval:
          description: Set where the request asks for an `interval`. It holds the patients fixed, varies the rates and
            the starting counts, and leaves out doubt about the model and the costs.
          anyOf:
            - allOf:
                - $ref: '#/components/schemas/Interval'
                - $ref: '#/components/schemas/Draws'
            - type: 'null'
        deaths: { type: number, description: With the plan. }
        baseline_deaths: { type: number, description: Without it. }
        patients_started: { type: number }
        in_treatment: { type: number, description: At the end. }
        in_treatment_added: { type: number, description: 'At the end, against the baseline.' }
        oud_reduced: { type: number, description: 'At the end, against the baseline.' }
        new_facilities: { type: integer }
        facilities_allowed: { type: integer }
        budget_available: { type: number }
        treatment_spending: { type: number }
        unspent: { type: number }
        spent_without_patients:
          type: number
          description: Money that starts nobody's treatment.
        facility_spending: { type: number, description: New facilities times `facility_cost`. }
        total_cost: { type: number, description: Treatment and facilities. }
        dollars_per_death_averted: { type: [ number, 'null' ] }
        dollars_per_patient: { type: [ number, 'null' ] }
        what_if: { $ref: '#/components/schemas/WhatIfOutcome' }
        groups: { type: array, items: { type: object, additionalProperties: true }, deprecated: true, description: Only in stored results. }

    PlanDetail:
      description: What a plan rests on, and its course quarter by quarter.
      type: object
      required:
        [parameters, parameter_sources, start, need_basis, trajectory, baseline,
         quarters, warnings]
      properties:
        parameters: { $ref: '#/components/schemas/UsedRates' }
        parameter_sources:
          type: object
          additionalProperties:
            type: string
            enum: [ given, anchored, fitted, median, default ]
          description: For each rate.
        start:
          description: |
            The people that the plan starts from. These warnings are about them.

            | code | cause |
            |---|---|
            | `start_from_median` | A compartment has no count, and takes the median share of the paper's states. |
            | `start_from_national_rate` | In 2021 or later, `oud` has no count, and takes 1.75% of the population. |
            | `start_from_distant_count` | A share comes from more than five years away. |
            | `treatment_exceeds_oud` | More people are in treatment than have the disorder, so `oud` is probably too low. |
            | `death_rate_not_anchored` | The start year's own deaths are unknown, so mu stays as fitted or given. |
            | `no_deaths_in_start_year` | They are 0, and so is the anchored mu. |
          type: object
          required: [ year, date, anchored, observed_deaths, compartments ]
          properties:
            year: { type: [ integer, 'null' ] }
            date: { type: [ string, 'null' ], format: date }
            anchored: { type: boolean }
            observed_deaths: { type: [ number, 'null' ], description: In the start year. }
            deaths_counted: { type: [ string, 'null' ], description: 'Under `lives`, what that is a count of, in words.' }
            compartments:
              description: For each compartment, its count and the year that it comes from.
              type: object
              additionalProperties:
                type: object
                required: [ people, source, year ]
                properties:
                  people: { type: number }
                  source: { type: string, enum: [ observed, given, median, remainder, national ] }
                  year: { type: [ integer, 'null' ] }
        need_basis:
          type: string
          enum: [ oud, overdose_deaths, population ]
          description: The column that the counties' shares of need come from.
        trajectory:
          type: array
          items: { $ref: '#/components/schemas/PlannedPeriod' }
          description: The epidemic with the plan.
        baseline:
          type: array
          items: { $ref: '#/components/schemas/PlannedPeriod' }
          description: The epidemic without it.
        quarters:
          type: array
          items:
            type: object
            required: [ period, date, label, budget, spent, patients ]
            properties:
              period: { type: integer }
              date: { type: [ string, 'null' ], format: date }
              label: { type: [ string, 'null' ], description: Such as `2026 Q3`. }
              budget: { type: number }
              spent: { type: number, description: 'Under `lives`, awarded.' }
              patients: { type: number }
              places: { type: number, description: 'Under `lives`, as are the next three.' }
              expected_spending: { type: number }
              paid_by_others: { type: number }
              deaths_averted: { type: number }
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }

    PlannedPeriod:
      allOf:
        - $ref: '#/components/schemas/Compartments'
        - type: object
          required: [ period, date ]
          properties:
            period: { type: integer }
            date: { type: [ string, 'null' ], format: date }

    PaperCounty:
      type: object
      required:
        [fips, county, existing_facilities, new_facilities, total_facilities, budget,
         total_budget, patients, budget_share, need_share, population, svi, prescribing_rate,
         served]
      properties:
        fips: { $ref: '#/components/schemas/Fips' }
        county: { type: string }
        existing_facilities: { type: integer }
        new_facilities: { type: integer }
        total_facilities: { type: integer }
        budget:
          type: array
          items: { type: number }
          description: For each period, 0 to K.
        facilities_change: { type: integer, description: In a sensitivity's `resolved`. }
        budget_change: { type: number, description: In a sensitivity's `resolved`. }
        total_budget: { type: number }
        patients: { type: number, description: Started over the plan. }
        budget_share: { type: [ number, 'null' ], description: Of the money spent. }
        need_share: { type: number }
        population: { type: number }
        svi: { type: number }
        prescribing_rate: { type: number }
        served: { type: boolean, description: 'From nearby, under `spatial`.' }

    ExplainedCounty:
      allOf:
        - $ref: '#/components/schemas/PaperCounty'
        - type: object
          required: [ floor, ceiling, binding, one_more_facility, one_fewer_facility, miles_to_facility, reason ]
          properties:
            floor:
              type: number
              description: The least that it may get in a quarter, with these facilities.
            ceiling: { type: [ number, 'null' ], description: The most. }
            binding:
              type: array
              items: { type: string }
              description: The limits that it is up against, by their settings' names.
            one_more_facility:
              type: [ number, 'null' ]
              description: An estimate of how far the objective would rise. Null where that is not allowed, and in
                an evaluation. For the exact figure, pin the county and solve again.
            one_fewer_facility: { type: [ number, 'null' ], description: The same. }
            miles_to_facility:
              anyOf:
                - $ref: '#/components/schemas/BeforeAndAfter'
                - type: 'null'
              description: Between county centres. Null without coordinates.
            reason: { type: string, description: 'Why it gets what it gets, in plain sentences.' }

    BeforeAndAfter:
      type: object
      required: [ before, after ]
      properties:
        before: { type: [ number, 'null' ] }
        after: { type: [ number, 'null' ] }

    Access:
      description: The share of people near any medication, before the plan and after it, funded sites included.
      allOf:
        - $ref: '#/components/schemas/AccessToCare'
        - type: object
          properties:
            methadone:
              $ref: '#/components/schemas/AccessToCare'
              description: The same for methadone alone, in a `lives` plan.

    AccessToCare:
      type: object
      required: [ miles, overall, by_svi_quarter ]
      properties:
        miles: { type: number }
        basis:
          type: string
          enum: [ tracts, county_centres ]
          description: What `within_distance` is measured from. A solve or an evaluation uses tracts and the
            addresses of sites where the region has them, with each new facility well placed in its county.
            County centres are rough, and put everyone in a county with a facility next to it.
        overall: { $ref: '#/components/schemas/AccessGroup' }
        by_svi_quarter:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/AccessGroup'
              - type: object
                required: [ quarter ]
                properties:
                  quarter:
                    type: integer
                    minimum: 1
                    maximum: 4
                    description: 4 is the most vulnerable.

    AccessGroup:
      type: object
      required: [ counties, population, svi_from, svi_to, in_county, within_distance ]
      properties:
        counties: { type: integer }
        population: { type: number }
        svi_from: { type: [ number, 'null' ] }
        svi_to: { type: [ number, 'null' ] }
        in_county:
          anyOf:
            - $ref: '#/components/schemas/BeforeAndAfter'
            - type: 'null'
          description: In a county that has one.
        within_distance:
          anyOf:
            - $ref: '#/components/schemas/BeforeAndAfter'
            - type: 'null'
          description: Within `miles` of such a county. Null without coordinates.

    EvaluationRequest:
      allOf:
        - $ref: '#/components/schemas/PlanSettings'
        - type: object
          properties:
            counties:
              description: The plan; required unless `based_on` is an evaluation. A result's counties may be
                posted as they are. A county that is left out keeps its facilities and gets no
                money.
              minItems: 1
              type: array
              items:
                type: object
                required: [ fips ]
                properties:
                  fips: { $ref: '#/components/schemas/Fips' }
                  row: { type: [ integer, 'null' ], minimum: 1, description: 'In a spreadsheet, for messages.' }
                  total_budget:
                    description: For the whole plan. Under `lives` it is split as the plan of `based_on` was, or
                      else as the budgets are; or it is a list with one for each year. Beside `budget`, the one
                      that differs from that plan counts. Rows that give a county nothing else add up.
                    anyOf:
                      - type: [ number, 'null' ]
                        minimum: 0
                      - type: array
                        items: { $ref: '#/components/schemas/Dollars' }
                        minItems: 1
                        maxItems: 10
                  programmes:
                    description: Under `lives`, the sites and dollars to fix. The rest are as in the plan of
                      `based_on`, or else Haven's choice.
                    type: [ array, 'null' ]
                    maxItems: 12
                    items:
                      type: object
                      required: [ id ]
                      properties:
                        id: { type: string }
                        new_sites: { type: [ integer, 'null' ], minimum: 0, maximum: 1000000 }
                        dollars: { type: [ number, 'null' ], minimum: 0, description: Over the plan. }
                        budget: { type: [ array, number, 'null' ], items: { type: number }, description: By quarter or year. }
                      additionalProperties: true
                  total_facilities:
                    type: [ integer, 'null' ]
                    minimum: 0
                    maximum: 1000000
                    description: Today's included.
                  new_facilities:
                    type: [ integer, 'null' ]
                    minimum: -1000000
                    maximum: 1000000
                    description: In place of `total_facilities`.
                  budget:
                    description: For every quarter, or for each period. Under `lives` a year's quarters add up
                      to its ceiling, and the list may instead have one figure for each year.
                    oneOf:
                      - $ref: '#/components/schemas/Dollars'
                      - type: [ array, 'null' ]
                        items: { $ref: '#/components/schemas/Dollars' }
                        minItems: 1
                        maxItems: 41
                additionalProperties: true

    PaperEvaluationResult:
      allOf:
        - $ref: '#/components/schemas/PaperOutcome'
        - $ref: '#/components/schemas/PlanDetail'
        - type: object
          required: [ violations, access, counties ]
          properties:
            violations:
              type: array
              items: { $ref: '#/components/schemas/Violation' }
            access: { $ref: '#/components/schemas/Access' }
            counties:
              type: array
              items: { $ref: '#/components/schemas/ExplainedCounty' }

    BenchmarkRequest: { $ref: '#/components/schemas/PlanSettings' }

    BenchmarkResult:
      type: object
      required: [ benchmarks, warnings ]
      properties:
        benchmarks:
          description: Four rows under `lives`. Otherwise twelve, or the six plain ones where nothing tells
            which counties are served.
          type: array
          items:
            type: object
            required: [ id, name, budget_rule, violations ]
            properties:
              id:
                type: string
                description: Such as `deaths` under `lives`; otherwise such as `svi-even` or
                  `population-population-spatial`.
              name: { type: string }
              facilities_rule: { type: [ string, 'null' ], enum: [ population, svi, population_svi, null ] }
              budget_rule: { type: string, enum: [ population, deaths, need, even ] }
              spatial: { type: boolean }
              violations:
                type: array
                items: { $ref: '#/components/schemas/Violation' }
                description: A rule of thumb can beat a plan by breaking these. A county's is listed once.
            oneOf:
              - $ref: '#/components/schemas/LivesPlan'
              - $ref: '#/components/schemas/PaperRow'
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }

    PaperRow:
      description: A plan under `paper` within an analysis.
      allOf:
        - $ref: '#/components/schemas/PaperOutcome'
        - $ref: '#/components/schemas/PlanDetail'
        - type: object
          required: [ access, counties ]
          properties:
            access: { $ref: '#/components/schemas/Access' }
            counties:
              type: array
              items: { $ref: '#/components/schemas/PaperCounty' }

    SolvedRow:
      description: A solve's result within an analysis, which leaves out the counties' reasons.
      oneOf:
        - allOf:
            - $ref: '#/components/schemas/LivesProof'
            - $ref: '#/components/schemas/LivesPlan'
        - allOf:
            - $ref: '#/components/schemas/PaperProof'
            - $ref: '#/components/schemas/PaperRow'

    AnyOutcome:
      oneOf:
        - $ref: '#/components/schemas/LivesOutcome'
        - $ref: '#/components/schemas/PaperOutcome'

    Assumption:
      type: string
      description: One of the nine rates. Under `lives`, `mu`, `new_to_care`, `paid_by_others`, a number of
        every programme, or one programme's or measure's, by its id or position. The two shares stop at the ends of
        their ranges, and one that is 0 moves by points.
      examples: [ mu, sigma, rate_ratio, programmes.otp.reach ]

    FailedRow:
      type: object
      required: [ error ]
      properties:
        error: { $ref: '#/components/schemas/Problem' }

    SensitivityRequest:
      type: object
      properties:
        solve:
          $ref: '#/components/schemas/JobId'
          description: A solve that has a plan; required unless `based_on` is a sensitivity. Its own inputs
            are used.
        region:
          $ref: '#/components/schemas/RegionId'
          description: If given, it must be the solve's.
        rates:
          description: Under `lives`, by default `mu`, `rate_ratio`, `cost_per_patient`, `reach`, `new_to_care`,
            `paid_by_others` and four numbers of each measure; otherwise `epsilon`, `mu` and `zeta`.
          oneOf:
            - type: array
              items: { $ref: '#/components/schemas/Assumption' }
              minItems: 1
              maxItems: 40
            - $ref: '#/components/schemas/Assumption'
        changes_pct:
          x-default: [ -80, -50, -20, 20, 50, 80 ]
          oneOf:
            - minItems: 1
              maxItems: 20
              type: array
              items: { type: number, minimum: -100, maximum: 1000 }
            - type: number
              minimum: -100
              maximum: 1000
        resolve: { type: boolean, x-default: true, description: Whether to solve again too. }

    SensitivityResult:
      type: object
      required: [ unchanged, rows ]
      properties:
        unchanged:
          description: The solve's own outcomes.
          allOf:
            - $ref: '#/components/schemas/AnyOutcome'
            - type: object
              required: [ parameters ]
              properties:
                parameters: { $ref: '#/components/schemas/UsedRates' }
        rows:
          description: One for each rate and change.
          type: array
          items:
            type: object
            required: [ id, rate, rate_change_pct, value ]
            properties:
              id: { type: string, description: Such as `mu:-20`. }
              rate: { $ref: '#/components/schemas/Assumption' }
              label: { type: string, description: The same for people. }
              rate_change_pct: { type: number }
              value:
                type: [ number, 'null' ]
                description: As changed. Null for a number in which the programmes differ.
            oneOf:
              - $ref: '#/components/schemas/HeldPlan'
              - $ref: '#/components/schemas/FailedRow'

    HeldPlan:
      description: The solve's plan, against the baseline under the same changed rate. Under `lives`, each
        county keeps its new sites and has at most its dollars of each year and programme. The row fails if those
        cannot pay for the sites, or under `paper` if a quarter's step makes the baseline negative.
      allOf:
        - $ref: '#/components/schemas/AnyOutcome'
        - $ref: '#/components/schemas/PlanDetail'
        - type: object
          required: [ violations, resolved ]
          properties:
            violations:
              type: array
              items: { $ref: '#/components/schemas/Violation' }
            resolved:
              oneOf:
                - $ref: '#/components/schemas/ResolvedPlan'
                - $ref: '#/components/schemas/FailedRow'
                - type: 'null'

    ResolvedPlan:
      description: The best plan under the changed rate.
      allOf:
        - $ref: '#/components/schemas/SolvedRow'
        - type: object
          required: [ objective_gain, facilities_moved, budget_moved ]
          properties:
            objective_gain:
              type: number
              description: Over the held plan. Near 0, any moves are ties.
            facilities_moved:
              type: number
              description: The sum of the sizes of the counties' changes.
            budget_moved:
              type: number
              description: The sum of the sizes of the counties' changes.

    FrontierRequest:
      allOf:
        - $ref: '#/components/schemas/PlanSettings'
        - type: object
          properties:
            vary:
              description: Required, unless `based_on` is a frontier.
              type: object
              properties:
                field:
                  type: string
                  description: The path of a setting that `GET /v1/settings` calls a lever, or its last name. A
                    list's item is named by its position, and a programme also by its id.
                  examples:
                    [
                      annual_budget,
                      quarterly_budget,
                      new_facilities,
                      rules.evenness,
                      rules.svi_priority,
                      programmes.office.cost_per_patient,
                      limits.0.min_share,
                      weights.deaths
                    ]
                values:
                  minItems: 1
                  maxItems: 50
                  type: array
                  items: { type: number, minimum: 0, maximum: 1000000000000 }

    FrontierResult:
      type: object
      required: [ field, rows ]
      properties:
        field: { type: string }
        rows:
          description: One for each value, in their order.
          type: array
          items:
            type: object
            required: [ id, value ]
            properties:
              id: { type: string, description: "The row's position, from `0`." }
              value: { type: number }
              step:
                anyOf:
                  - $ref: '#/components/schemas/FrontierStep'
                  - type: 'null'
            oneOf:
              - $ref: '#/components/schemas/SolvedRow'
              - $ref: '#/components/schemas/FailedRow'

    FrontierStep:
      description: A row less the last row before it that has a plan.
      type: object
      required:
        [value, objective, equity_loss, deaths_averted, patients_started, in_treatment_added,
         new_facilities, total_cost, dollars_per_death_averted]
      properties:
        value: { type: number }
        objective: { type: number }
        equity_loss: { type: [ number, 'null' ] }
        deaths_averted: { type: number }
        patients_started: { type: [ number, 'null' ] }
        patient_years: { type: number, description: Under `lives`. }
        in_treatment_added: { type: number }
        new_facilities: { type: number }
        total_cost: { type: number }
        dollars_per_death_averted:
          type: [ number, 'null' ]
          description: Null where cost and deaths averted do not move together.

    SitingRequest:
      description: Give `sites`, `target_share` or `plan`. `region` is required, unless `based_on` or `plan` gives
        it. Under `based_on`, those of the three that are sent replace all three.
      type: object
      properties:
        region: { $ref: '#/components/schemas/RegionId' }
        sites:
          type: [ integer, 'null' ]
          minimum: 0
          maximum: 500
          description: The most to open. 0 measures today's access alone.
        target_share:
          type: [ number, 'null' ]
          exclusiveMinimum: 0
          maximum: 1
          description: Open the fewest sites that bring this share of the weight within `miles`, or as much
            as can be. The objective is then `coverage`.
        plan:
          type: [ string, 'null' ]
          description: A solve's id. Its funded sites stay where they are. Alone, it places the plan's other new
            sites in the counties that it chose. With `sites` or `target_share`, it chooses more beside the funded ones.
        programme:
          type: [ string, 'null' ]
          description: Which of a `lives` plan's programmes. By default `otp` if it opens any, and else the
            one with most new sites.
        kinds:
          type: array
          items: { type: string }
          maxItems: 20
          description: Which of today's sites count. By default `otp`, or the kind that `plan` opens
            (`office` and `otp` for the paper's). New sites are of the first.
        miles: { type: number, minimum: 0.1, maximum: 500, x-default: 17 }
        objective:
          type: string
          enum: [ graded, coverage ]
          x-default: graded
          description: '`coverage` is the weight within `miles` of a site. `graded` is the mean of that at
            half, one and two times `miles`.'
        weight:
          type: string
          enum: [ need, population, no_vehicle ]
          x-default: need
          description: A tract's share of the region's need, its people, or its people without a car.
        candidates:
          type: string
          x-default: tracts
          description: '`tracts` for the centres of the inhabited tracts, or a kind in the region''s `sites`.'
        keep:
          type: [ array, 'null' ]
          items: { type: string }
          maxItems: 500
          description: Candidates that must be chosen, each as the `candidate` of a result. They count in
            `sites`.
        exclude:
          type: [ array, 'null' ]
          items: { type: string }
          description: Candidates, tracts, counties or towns that must not be chosen. A town is every candidate
            with that `place`, but for those in `keep`.
        curve:
          type: integer
          minimum: 0
          maximum: 100
          x-default: 0
          description: Also solve afresh for every number of sites up to this, in half of `time_limit`.
        gap: { type: number, minimum: 0, maximum: 0.5, x-default: 0 }
        time_limit: { type: number, exclusiveMinimum: 0, maximum: 3600, x-default: 10 }

    SitingResult:
      type: object
      required: [ termination, objective, upper_bound, gap, seconds, population, within, weight, sites,
        existing, bands, curve, warnings ]
      properties:
        termination:
          type: string
          enum: [ optimal, time_limit, cancelled ]
          description: Under a target, `optimal` also means that no fewer sites would do.
        objective: { type: number, description: The weight that the new sites add. }
        upper_bound: { type: number, description: No other choice of as many sites adds more. }
        gap: { type: number }
        seconds: { type: number }
        population: { type: number }
        within:
          $ref: '#/components/schemas/BeforeAndAfter'
          description: People within `miles` of a site.
        weight:
          type: object
          required: [ total, within ]
          properties:
            total: { type: number }
            within: { $ref: '#/components/schemas/BeforeAndAfter' }
        sites:
          type: array
          items: { $ref: '#/components/schemas/NewSite' }
        catchments:
          type: array
          description: The tracts within `miles` to which a new site would be the nearest, by site and county.
          items:
            type: object
            required: [ site, fips, people, share_of_county ]
            properties:
              site: { type: integer, description: 'Its position in `sites`, from 0.' }
              fips: { type: string }
              people: { type: number }
              share_of_county: { type: number }
        excluded:
          type: array
          description: The candidates that `exclude` names one by one, each with its town.
          items:
            type: object
            required: [ candidate, place ]
            properties:
              candidate: { type: string }
              place: { type: string }
        tracts:
          type: object
          description: How many tracts have people, and how many of those lack each figure of their own. Where
            none has its own `svi`, the quarters are groups of whole counties.
          required: [ inhabited, without_svi, without_rural, without_no_vehicle_percent ]
          properties:
            inhabited: { type: integer }
            without_svi: { type: integer }
            without_rural: { type: integer }
            without_no_vehicle_percent: { type: integer }
        existing:
          type: array
          description: Today's sites in the region, and those outside that are the nearest to some tract.
          items:
            type: object
            required: [ kind, name, city, state, latitude, longitude, outside, approximate ]
            properties:
              kind: { type: string }
              name: { type: [ string, 'null' ] }
              city: { type: [ string, 'null' ] }
              state: { type: [ string, 'null' ] }
              latitude: { type: number }
              longitude: { type: number }
              outside: { type: boolean }
              approximate: { type: boolean }
        bands:
          type: array
          description: A row for each group of people that has anybody in it.
          items:
            type: object
            required: [ group, quarter, fips, county, population, before, after ]
            properties:
              group: { type: string, enum: [ region, rural, urban, no_vehicle, svi_quarter, county ] }
              quarter: { type: [ integer, 'null' ], description: 4 is the most vulnerable. }
              fips: { type: [ string, 'null' ] }
              county: { type: [ string, 'null' ] }
              population: { type: number }
              before: { $ref: '#/components/schemas/DistanceBands' }
              after: { $ref: '#/components/schemas/DistanceBands' }
        curve:
          type: array
          description: The best choice of each number of sites, from as many as are kept.
          items:
            type: object
            required: [ sites, within, weight_within, objective, termination ]
            properties:
              sites: { type: integer }
              within: { type: number }
              weight_within: { type: number }
              objective: { type: number }
              termination: { type: string, enum: [ optimal, time_limit, cancelled ] }
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }

    NewSite:
      type: object
      required: [ tract, fips, county, place, latitude, longitude, people_added, people_nearer, candidate,
        kept, approximate ]
      properties:
        tract: { type: string }
        fips: { type: string }
        county: { type: string }
        place: { type: string, description: 'The nearest town within 25 miles, or else the county.' }
        latitude: { type: number }
        longitude: { type: number }
        people_added: { type: number, description: 'Who would be beyond `miles` without this site, and so none whom two reach.' }
        people_nearer: { type: number, description: Who would be in a farther band without it. }
        candidate:
          type: string
          description: 'Its name in `keep` and `exclude`: its tract, or a listed site''s name, or `name #2` for a second.'
        kept: { type: boolean }
        funded: { type: boolean, description: '`plan` pays for it already. It is on top of `sites`.' }
        approximate: { type: boolean, description: It is a listed site that was placed by ZIP code or town. }

    DistanceBands:
      description: People within half, one and two times `miles`, each including those before, and the rest.
      type: object
      required: [ within_half, within, within_double, beyond ]
      properties:
        within_half: { type: number }
        within: { type: number }
        within_double: { type: number }
        beyond: { type: number }

    SelectionRequest:
      description: It needs `region`, `annual_budget` and `applications`, unless it is `based_on` a job that has them.
        The fields from `periods` on are as on a solve.
      type: object
      properties:
        region: { $ref: '#/components/schemas/RegionId' }
        annual_budget: { type: number, exclusiveMinimum: 0, maximum: 1000000000000 }
        applications: { type: array, minItems: 1, maxItems: 10000, items: { $ref: '#/components/schemas/Application' } }
        limits:
          type: array
          maxItems: 500
          items: { $ref: '#/components/schemas/Limit' }
          description: On money alone, with no `years`. Their `programmes` may be any of the applications' words.
        rank_by:
          type: string
          enum: [ score, deaths ]
          description: By default `score` where all have one. `deaths` is by the deaths averted for a dollar, given
            those already funded and with care weighed as a plan weighs it. Ties and the rest follow by score, and
            then in the order of the list.
        min_score: { type: [ number, 'null' ], minimum: -100000, maximum: 100000, description: It rules out those with no score too. }
        keep: { type: array, items: { type: string }, description: 'Ids that go first, by score, whatever `min_score` says.' }
        exclude: { type: array, items: { type: string } }
        preset: { const: lives }
        periods: { type: integer, minimum: 1, maximum: 40, x-default: 8 }
        start_date: { type: [ string, 'null' ] }
        start_year: { anyOf: [ { type: integer, minimum: 1900, maximum: 2200 }, { const: latest } ] }
        parameters: { type: object, additionalProperties: { type: [ number, 'null' ] } }
        initial_state: { type: object, additionalProperties: { type: [ number, 'null' ] } }
        rules: { type: object, additionalProperties: { type: number } }
        paid_by_others: { type: number, minimum: 0, maximum: 0.95 }
        new_to_care: { type: number, minimum: 0.01, maximum: 1 }
        programmes: { type: array, minItems: 1, maxItems: 12, items: { $ref: '#/components/schemas/Programme' } }
        measures: { type: array, maxItems: 6, items: { $ref: '#/components/schemas/MeasureFields' } }
        commitments: { type: array, maxItems: 5000, items: { $ref: '#/components/schemas/Commitment' } }
        fund: { type: [ string, 'null' ] }
        alongside: { type: [ array, 'null' ], maxItems: 20, items: { $ref: '#/components/schemas/JobId' } }

    Application:
      type: object
      required: [ annual_budget ]
      properties:
        id: { type: [ string, 'null' ], description: 'By default its place in the list, from 1.' }
        applicant: { type: [ string, 'null' ] }
        category: { type: [ string, 'null' ] }
        counties:
          type: [ array, 'null' ]
          minItems: 1
          items: { $ref: '#/components/schemas/Fips' }
          description: Codes or names. Its money is shared by need among these, or its `group`, or else all.
        group: { type: [ string, 'null' ] }
        programme:
          type: [ string, 'null' ]
          description: A programme or a listed measure, by id or name, or any other word, for which no deaths averted
            are claimed. So is `naloxone` until its `today` is given (the warning `measure_needs_today`). A part of a
            programme's name is warned of, as `programme_unclear`.
        annual_budget: { type: number, exclusiveMinimum: 0, maximum: 1000000000000, description: What it asks. }
        least_award: { type: [ number, 'null' ], minimum: 0, maximum: 1000000000000, description: By default all that it asks. }
        units:
          type: [ number, 'null' ]
          minimum: 0
          maximum: 10000000000
          description: The places or units a year that it promises for all that it asks. They count only as far as
            its award buys at Haven's prices.
        score: { type: [ number, 'null' ], minimum: -100000, maximum: 100000 }

    SelectionResult:
      description: Money is a year's, and deaths averted are over `periods`.
      type: object
      required: [ termination, funded, asked, awarded, committed, unspent, deaths_averted, deaths_averted_by_care,
        applications, waiting_list, displaced, limits, programmes, counties, alongside, warnings ]
      properties:
        termination:
          type: string
          enum: [ optimal, step_limit ]
          description: At `step_limit` every limit holds, but an application that is `stopped_by` the `search` might
            have had more.
        funded: { type: integer }
        asked: { type: number }
        awarded: { type: number }
        committed: { type: number, description: What `commitments` and the measures' own budgets take first. }
        unspent: { type: number }
        deaths_averted: { type: number }
        deaths_averted_by_care: { type: number }
        applications:
          description: By rank, and then those that are ruled out.
          type: array
          items: { $ref: '#/components/schemas/Verdict' }
        waiting_list: { type: array, items: { type: string }, description: 'The ids that are ranked and not funded, in order.' }
        displaced:
          description: The awards that `keep` and `exclude` change.
          type: array
          items:
            type: object
            required: [ id, applicant, before, after ]
            properties:
              id: { type: string }
              applicant: { type: [ string, 'null' ] }
              before: { type: number }
              after: { type: number }
        limits:
          type: array
          items:
            type: object
            required: [ name, counties, label, least, most, dollars ]
            properties:
              name: { type: [ string, 'null' ] }
              counties: { type: integer, description: How many it picks. }
              label: { type: string, description: As the reasons name it. }
              least: { type: [ number, 'null' ] }
              most: { type: [ number, 'null' ] }
              dollars: { type: number }
        programmes:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/AwardTotals'
              - type: object
                required: [ id, name, deaths_averted ]
                properties:
                  id: { type: [ string, 'null' ] }
                  name: { type: string }
                  deaths_averted: { type: [ number, 'null' ] }
        counties:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/AwardTotals'
              - type: object
                required: [ fips, county, local_applications, dollar_share, need_share ]
                properties:
                  fips: { $ref: '#/components/schemas/Fips' }
                  county: { type: string }
                  local_applications: { type: integer, description: Those that name it or its group. }
                  dollar_share: { type: number }
                  need_share: { type: number }
        alongside:
          type: array
          items:
            type: object
            properties:
              job: { $ref: '#/components/schemas/JobId' }
              fund: { type: [ string, 'null' ] }
        warnings: { type: array, items: { $ref: '#/components/schemas/Warning' } }

    AwardTotals:
      type: object
      required: [ applications, funded, asked, dollars ]
      properties:
        applications: { type: integer }
        funded: { type: integer }
        asked: { type: number }
        dollars: { type: number }

    Verdict:
      type: object
      required: [ rank, id, applicant, status, award, reason, county_names, group, programme, category, score,
        annual_budget, least_award, units, units_counted, deaths_averted, stopped_by, limit ]
      properties:
        rank: { type: [ integer, 'null' ] }
        id: { type: string }
        applicant: { type: [ string, 'null' ] }
        status: { type: string, enum: [ funded, waiting, declined ] }
        award: { type: number }
        reason: { type: string }
        county_names: { type: [ string, 'null' ] }
        group: { type: [ string, 'null' ] }
        programme: { type: [ string, 'null' ] }
        category: { type: [ string, 'null' ] }
        score: { type: [ number, 'null' ] }
        annual_budget: { type: number }
        least_award: { type: [ number, 'null' ] }
        units: { type: [ number, 'null' ] }
        units_counted: { type: [ number, 'null' ] }
        deaths_averted: { type: [ number, 'null' ], description: 'Null where Haven has no estimate, which is not 0.' }
        stopped_by: { type: [ string, 'null' ], enum: [ budget, maximum, minimums, search, exclude, min_score, null ] }
        limit: { type: [ integer, 'null' ], description: 'The one whose `maximum` it was, from 0.' }

    StudyRequest:
      description: A solve's fields, without `region` and `fit`.
      allOf:
        - $ref: '#/components/schemas/PlanSettings'
        - type: object
          properties:
            regions:
              x-default: all
              oneOf:
                - type: array
                  items: { $ref: '#/components/schemas/RegionId' }
                  minItems: 1
                  maxItems: 1000
                - type: string
                  enum: [ all ]

    StudyResult:
      type: object
      required: [ rows, aggregates, failed ]
      properties:
        rows:
          description: One for each region.
          type: array
          items:
            type: object
            required: [ id, region, census_region ]
            properties:
              id: { $ref: '#/components/schemas/RegionId' }
              region: { $ref: '#/components/schemas/RegionId' }
              census_region:
                type: [ string, 'null' ]
                enum: [ Northeast, Midwest, South, West, null ]
            oneOf:
              - allOf:
                  - $ref: '#/components/schemas/SolvedRow'
                  - type: object
                    required: [ fit_loss, request ]
                    properties:
                      fit_loss: { type: [ number, 'null' ] }
                      request:
                        anyOf:
                          - $ref: '#/components/schemas/PlanSettings'
                          - $ref: '#/components/schemas/PracticalRequest'
                        description: With this region's defaults filled in.
              - $ref: '#/components/schemas/FailedRow'
        aggregates:
          description: Over the rows that have a plan, but for the demo's where it is not alone.
          type: object
          required: [ overall, by_census_region, within_allowance, over_allowance ]
          properties:
            overall: { $ref: '#/components/schemas/Aggregate' }
            by_census_region:
              type: object
              additionalProperties: { $ref: '#/components/schemas/Aggregate' }
            within_allowance: { $ref: '#/components/schemas/Aggregate' }
            over_allowance: { $ref: '#/components/schemas/Aggregate' }
        failed:
          type: array
          items: { $ref: '#/components/schemas/RegionId' }
          description: The regions whose rows have an `error`.
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }

    Aggregate:
      type: object
      required: [ count, regions, stopped_early, mean, median, total ]
      properties:
        count: { type: integer }
        regions:
          type: array
          items: { $ref: '#/components/schemas/RegionId' }
        stopped_early:
          type: array
          items: { $ref: '#/components/schemas/RegionId' }
          description: Those whose search ended short of the requested gap.
        mean: { $ref: '#/components/schemas/Average' }
        median: { $ref: '#/components/schemas/Average' }
        total:
          type: object
          required:
            [deaths_averted, patients_started, in_treatment_added, new_facilities,
             facilities_over_allowance, treatment_spending, facility_spending, total_cost]
          properties:
            deaths_averted: { type: number }
            patients_started: { type: [ number, 'null' ] }
            patient_years: { type: number, description: Under `lives`. }
            in_treatment_added: { type: number }
            new_facilities: { type: number }
            facilities_over_allowance: { type: [ number, 'null' ], description: Null under `lives`. }
            treatment_spending: { type: number }
            facility_spending: { type: number }
            total_cost: { type: number }

    Average:
      description: Each region counts once, whatever its size. Null for an empty group.
      type: object
      required: [ change_pct, gap, equity_loss, seconds ]
      properties:
        change_pct: { $ref: '#/components/schemas/ChangePct' }
        gap: { type: [ number, 'null' ] }
        equity_loss: { type: [ number, 'null' ] }
        seconds: { type: [ number, 'null' ] }

    Comparison:
      description: Every list of values is in the order of `scenarios`.
      type: object
      required: [ region, scenarios, objectives_comparable, settings, counties, warnings ]
      properties:
        region: { $ref: '#/components/schemas/RegionId' }
        scenarios:
          type: array
          items:
            allOf:
              - type: object
                required: [ id, job, row, kind, name, termination, lower_bound, gap, access, violation_count ]
                properties:
                  id: { type: string, description: '`JOB` or `JOB:ROW`.' }
                  job: { $ref: '#/components/schemas/JobId' }
                  row: { type: [ string, 'null' ] }
                  kind: { $ref: '#/components/schemas/JobKind' }
                  name: { type: [ string, 'null' ] }
                  termination:
                    anyOf:
                      - $ref: '#/components/schemas/Termination'
                      - type: 'null'
                  lower_bound: { type: [ number, 'null' ] }
                  gap: { type: [ number, 'null' ] }
                  access:
                    anyOf:
                      - $ref: '#/components/schemas/Access'
                      - type: 'null'
                  violation_count: { type: integer }
                  violations:
                    type: array
                    items: { $ref: '#/components/schemas/Violation' }
                    description: A county's is listed once, for its worst period.
                  preset: { type: string, enum: [ paper, practical, lives ] }
                  facilities_moved:
                    type: number
                    description: The sum of the sizes of the counties' differences from the first plan.
                  money_gained: { type: number, description: By the counties that get more than in the first plan. }
                  money_lost: { type: number, description: By those that get less. }
                  money_moved:
                    type: number
                    description: The lesser of those two, which left some counties for others.
              - oneOf:
                  - $ref: '#/components/schemas/PaperOutcome'
                  - type: object
                    description: Under `lives`.
                    required: [ objective, change_pct, outcomes ]
                    properties:
                      objective: { type: number }
                      baseline_objective: { type: [ number, 'null' ] }
                      terms: { type: 'null' }
                      facilities_over_allowance: { type: 'null' }
                      equity_loss: { type: 'null' }
                      change_pct: { $ref: '#/components/schemas/ChangePct' }
                      outcomes: { $ref: '#/components/schemas/LivesOutcomes' }
        objectives_comparable:
          type: boolean
          description: False where the data differ, or a setting that has `changes_score`, such as the
            budget. Compare outcomes then.
        settings:
          description: Only those that differ.
          type: array
          items:
            type: object
            required: [ setting, values ]
            properties:
              setting: { type: string, description: A dotted path. }
              values: { type: array }
        counties:
          description: A value is null where a plan was made without that county.
          type: array
          items:
            type: object
            required:
              [fips, county, existing_facilities, total_facilities, total_budget,
               facilities_difference, budget_difference]
            properties:
              fips: { $ref: '#/components/schemas/Fips' }
              county: { type: string }
              group: { type: [ string, 'null' ], description: Where a plan is under `lives`. }
              existing_facilities: { type: integer, description: In the first plan that has the county. }
              new_facilities:
                type: array
                items: { type: [ integer, 'null' ] }
                description: Each plan's own, over the facilities that existed when it was made.
              total_facilities:
                type: array
                items: { type: [ integer, 'null' ] }
              total_budget:
                type: array
                items: { type: [ number, 'null' ] }
              facilities_difference:
                type: array
                items: { type: [ integer, 'null' ] }
                description: From the first plan.
              budget_difference:
                type: array
                items: { type: [ number, 'null' ] }
                description: From the first plan.
        warnings:
          type: array
          items: { $ref: '#/components/schemas/Warning' }
