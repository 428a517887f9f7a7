//! One description of a plot, drawn in ASCII, Unicode or SVG.
