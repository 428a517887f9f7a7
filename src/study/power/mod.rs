//! Forces, power, motor load and the highest feed.
