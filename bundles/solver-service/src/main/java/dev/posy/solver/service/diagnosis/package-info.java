/** Why a program is infeasible or ill posed, and what would mend it. */
@NullMarked
package dev.posy.solver.service.diagnosis;

import org.jspecify.annotations.NullMarked;
