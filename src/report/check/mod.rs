//! Every limit on one screen, worst first.
