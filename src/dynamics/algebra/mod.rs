//! The linear algebra and calculus that the blade models and the solver share.

pub(super) mod basis;
pub(super) mod eigen;
pub(super) mod lanczos;
pub(super) mod product;
pub(super) mod small;
