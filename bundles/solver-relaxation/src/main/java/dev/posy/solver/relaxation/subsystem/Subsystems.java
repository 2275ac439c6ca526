package dev.posy.solver.relaxation.subsystem;

import java.util.List;

/** Where the subsystems are solved. */
public interface Subsystems {
    /** One response for each subsystem, in order. */
    List<Response> ask(Trial trial);
}
