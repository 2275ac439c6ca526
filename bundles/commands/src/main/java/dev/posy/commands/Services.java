package dev.posy.commands;

import dev.posy.api.ClusterService;
import dev.posy.api.CutStoreService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.ModelService;
import dev.posy.api.ReportService;
import dev.posy.api.SolverService;
import dev.posy.api.StudyService;
import java.util.Optional;

/** The services that the commands use. Only a long-lived host has background jobs. */
record Services(
        SolverService solver,
        ModelService models,
        Optional<CutStoreService> cutStores,
        Optional<ReportService> reports,
        Optional<StudyService> studies,
        Optional<ClusterService> cluster,
        Optional<Background> background) {
    ClusterService requireCluster() {
        return require(cluster, "dev.posy.cluster");
    }

    /** A service that a command cannot do without. */
    static <T> T require(Optional<T> service, String bundle) {
        return service.orElseThrow(() ->
                new InputException(Fault.in("posy", "this needs the bundle " + bundle + ", which is not installed")));
    }
}
