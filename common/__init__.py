"""General code that is not about reducers: spreadsheets, typed numbers, progress and languages."""
