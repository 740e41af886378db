"""From a table's cells to named answers, which are still text.

`workbook.sheets_in` is the way in. It gives each table of a file to `reader.py`, which goes
down the rows and builds the `Sheet`s of `sheet.py`. The rest answer the reader's questions:

    names.py    which quantity does this text name?
    cells.py    is this cell a value, a column's role, a label, or a statement?
    layouts.py  is this row a header, and what do its columns mean?
    rows.py     does this row belong to the table, and what does it say?
    commas.py   has a decimal comma split a cell in two?
    pieces.py   are these sheets parts of one?
    working.py  are these steps of the working, and no answers?

The student's task is not known yet. All that is known of the topic is its vocabulary
(`names.vocabulary`), which is passed about as `known`.
"""
