//! Bulk data that is shared by address and crosses between threads as one typed array.

use crate::draw::Scene;
use crate::graph::Side;
use crate::layout::Point;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::rc::Rc;

/// An `Rc` that equals only its clones, so that a component sees in no time what has changed.
#[derive(Debug, Default)]
pub struct Shared<T>(pub Rc<T>);

impl<T> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self(Rc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

pub trait Pack: Sized {
    fn pack(&self) -> Vec<u8>;
    fn unpack(bytes: Vec<u8>) -> Option<Self>;
}

impl Pack for Vec<u8> {
    fn pack(&self) -> Vec<u8> {
        self.clone()
    }

    fn unpack(bytes: Vec<u8>) -> Option<Self> {
        Some(bytes)
    }
}

impl Pack for Vec<Side> {
    fn pack(&self) -> Vec<u8> {
        self.iter().map(|&side| side as u8).collect()
    }

    fn unpack(bytes: Vec<u8>) -> Option<Self> {
        Some(bytes.into_iter().map(|byte| Side::A.flipped_if(byte != 0)).collect())
    }
}

impl Pack for Vec<Point> {
    fn pack(&self) -> Vec<u8> {
        self.as_flattened().iter().flat_map(|number| number.to_le_bytes()).collect()
    }

    fn unpack(bytes: Vec<u8>) -> Option<Self> {
        let (points, _) = bytes.as_chunks().0.as_chunks();
        Some(points.iter().map(|point| point.map(f32::from_le_bytes)).collect())
    }
}

impl Pack for Scene {
    fn pack(&self) -> Vec<u8> {
        self.to_bytes()
    }

    fn unpack(bytes: Vec<u8>) -> Option<Self> {
        Self::from_bytes(&bytes)
    }
}

impl<T: Pack> Serialize for Shared<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.pack())
    }
}

impl<'de, T: Pack> Deserialize<'de> for Shared<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = deserializer.deserialize_byte_buf(ByteBuffer)?;
        T::unpack(bytes).map(Self::from).ok_or_else(|| de::Error::custom("damaged bulk data"))
    }
}

struct ByteBuffer;

impl Visitor<'_> for ByteBuffer {
    type Value = Vec<u8>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("bytes")
    }

    fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Vec<u8>, E> {
        Ok(bytes)
    }
}
