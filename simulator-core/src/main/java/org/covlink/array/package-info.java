/**
 * Antenna arrays and the directions that they see.
 *
 * <p>An array faces +x in its own frame. A lattice lies in the y–z plane, and a line array along y.
 * Other arrays are given by their elements' positions, or by a measured response. A method that
 * works on the {@link org.covlink.array.Manifold} serves them all.
 */
package org.covlink.array;
