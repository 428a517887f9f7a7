//! Constants from measurements.
