//! The tests that use Maquette from outside. They are one program, because each program takes long to link.

mod amendments;
mod bad_input;
mod command_line;
mod constraints;
mod control;
mod diagnosis;
mod dragging;
mod equations;
mod faces;
mod foresight;
mod groups;
mod hierarchy;
mod loading;
mod mechanisms;
mod plans;
mod polyhedra;
mod priorities;
mod random;
mod readings;
mod rearranging;
mod rooms;
mod solids;
mod solutions;
mod support;
mod undo;
