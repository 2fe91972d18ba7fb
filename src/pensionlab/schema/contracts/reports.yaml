report_values:
  about: The values taken from each report, or from its corrections file.
  key: [report, field]
  columns:
    report: [text, null, The PDF's name without its suffix]
    field: [text, null, One of the fields listed in docs/extraction.md]
    value: [number?, null, "The value in `unit`; null for dates and text"]
    text: [text?, null, "The plan's name, state, cost method or ISO valuation date"]
    unit: [text, null, "`dollars`, `fraction`, `count`, `date` or `text`"]
    page: [integer?, null, "Page of the PDF file, from 1; null for a correction that names none"]
    evidence: [text, null, "The line that the value was read from, or the correction's note"]
    confidence: [number, fraction, "How far the value leads its rivals; a ranking, not a probability"]
    origin: [text, null, "`extracted` or `corrected`"]
report_grids:
  about: Members by age and service, from tables that add up to their printed totals. Empty cells have no row.
  key: [report, grid, age, service]
  columns:
    report: [text, null, The PDF's name without its suffix]
    grid: [text, null, "`active_count`, `active_pay`, `retiree_count` or `retiree_benefit`"]
    age: [integer, years, "Lower edge of a five-year band: 20 to 70 for actives, 40 to 115 for retirees"]
    service: [integer, years, "Lower edge of a five-year band, 0 to 50; 0 for retirees"]
    value: [number, null, "Members, or their average yearly pay or benefit in dollars"]
    page: [integer, null, Page of the table; of the first where several were added]
report_status:
  about: Whether each report could be read.
  key: [report]
  columns:
    report: [text, null, The PDF's name without its suffix]
    status: [text, null, "`ok` or `failed`"]
    message: [text, null, "What was found, or why the report failed"]
    pages: [integer, null, Pages read; 0 for a file that was refused]
    fictional: [flag, null, Every page is marked FICTIONAL]
