"""What knows nothing of reducers: spreadsheets, typed numbers, progress and languages."""
