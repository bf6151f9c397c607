/**
 * Generates and compiles loops over many orbits at once.
 *
 * <p>A routine is written once, as operations on values. It becomes Java source for the Vector API
 * or for plain numbers, and Janino compiles it. Both forms do the same IEEE operations in the same
 * order, with the package's own exp and log, so they give the same bits at any vector width.
 */
package org.regimeatlas.internal.codegen;
