//! The power answer and its charts.
