/** What Posy's studies ask of a built model. Hosts use {@link dev.posy.api.StudyService} instead. */
@Export(attribute = "x-friends:=dev.posy.study")
@Version("0.1.0")
@NullMarked
package dev.posy.modelling.study;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
