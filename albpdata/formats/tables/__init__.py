"""Spreadsheets, from cells to meaning.

| Step | Modules |
| --- | --- |
| A file gives sheets of cells | `csv_file`, `pasted`, `xlsx_file`, `xlsx_marks`, `sheet` |
| A sheet divides into tables | `headers`, `blocks`, `matrix`, `split_cells`, `table` |
| Labels and cells have a meaning | `names`, `vocabulary`, `ids`, `times`, `references` |
| Columns have roles | `profile`, `columns`, `id_column`, `link_columns` |
| Tasks, times and arcs | `rows`, `totals`, `precedences`, `arc_lists`, `links` |
| Tasks and stations | `assignment`, `station_lines` |
| All | `search`, `settings`, `instances`, `solutions`, `leftovers`, `report`, `writing` |
"""
