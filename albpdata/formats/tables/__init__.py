"""Spreadsheets, from cells to meaning.

| Step | Modules |
| --- | --- |
| A file gives sheets of cells | `csv_file`, `pasted`, `xlsx_file`, `xlsx_marks`, `sheet` |
| A sheet divides into tables | `headers`, `blocks`, `matrix`, `table` |
| Labels and cells have a meaning | `names`, `vocabulary`, `ids`, `times`, `references` |
| A table has tasks, times and arcs | `columns`, `rows`, `links`, `arc_lists`, `settings` |
| The whole | `search`, `instances`, `solutions`, `station_lines`, `report`, `writing` |
"""
