//! Quantities, read as people type them and printed in metric or inch units.
