//! Saved profiles and materials, listed and shown.
