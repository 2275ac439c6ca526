package dev.posy.workbench.bench;

import dev.posy.workbench.files.Revision;

/** A result, and the files that it came from. */
public record Cited<T>(T result, Revision revision) {}
