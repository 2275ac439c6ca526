package dev.posy.api.job;

import org.osgi.annotation.versioning.ProviderType;

/** Something known of a job that its result has no field for. Each kind is a class of the API, and later releases add more. */
@ProviderType
public interface Fact {}
