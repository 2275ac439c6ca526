package dev.posy.commands;

import dev.posy.api.ModelService;
import dev.posy.api.SolverService;

/** The services that the commands use. */
record Services(SolverService solver, ModelService models) {}
