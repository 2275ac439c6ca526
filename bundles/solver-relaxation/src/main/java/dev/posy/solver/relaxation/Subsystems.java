package dev.posy.solver.relaxation;

import java.util.List;

/** Where the subsystems are solved. */
interface Subsystems {
    /** One response for each subsystem, in order. */
    List<Response> ask(Trial trial);
}
