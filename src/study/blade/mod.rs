//! The unguided blade at rest: frequencies, critical speeds, stiffness and buckling.
