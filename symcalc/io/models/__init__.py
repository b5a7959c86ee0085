"""Analysis models: the columns and piers of an ETABS workbook or .e2k file, as input tables.

`workbook` and `e2k` each give the same `Tables`, and the other modules interpret those. A section
is drawn with x along local axis 2 and y along axis 3, so it turns with its member's angle.
"""
