//! Every limit of a machine and its cut, and the change that cures a broken one.
