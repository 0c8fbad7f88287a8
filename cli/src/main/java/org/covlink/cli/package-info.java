/**
 * The commands and the terminal, on the public API of the other modules. Its commands and files are
 * public; its Java classes are not.
 */
package org.covlink.cli;
