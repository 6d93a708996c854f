//! Linear programs. The only file that names minilp.
