//! Tooth forces and cutting power, as plain functions of SI values.
