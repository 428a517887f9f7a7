//! Measurements from CSV files, as spreadsheets write them.
