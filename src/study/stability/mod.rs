//! Whether the blade runs quietly, at one speed and across many.
