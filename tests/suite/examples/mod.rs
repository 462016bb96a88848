//! The wing box, the conservatories and the car.

mod car;
mod conservatories;
mod random;
mod wingbox;
