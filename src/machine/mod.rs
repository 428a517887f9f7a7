//! What a saw is: its kind, its material and the table of keys that describe it.
