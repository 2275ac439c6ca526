package dev.posy.api;

/** Something to know about a result. The code is stable and meant for programs; the message is for people. */
public record Warning(String code, String message) {}
