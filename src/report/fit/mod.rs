//! A calibration, with its errors and residuals.
