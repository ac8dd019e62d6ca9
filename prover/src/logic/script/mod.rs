//! Walnut's scripts. A script is first read whole into a [`plan::Plan`], which finds its errors
//! before any search. A [`run::Runner`] then hands the plan's objects to the engine, in order.
//!
//! The checker vouches for the formulas in a certificate. That they say what the script says rests
//! on this folder, so the checker prints them.

pub mod confirm;
mod formulas;
pub mod library;
mod limits;
mod machines;
mod objects;
pub mod plan;
pub mod results;
pub mod run;
mod scope;
mod shape;
mod syntax;
mod translate;
