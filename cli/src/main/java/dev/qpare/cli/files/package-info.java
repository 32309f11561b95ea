/** Reading and writing the files that the commands are given. */
package dev.qpare.cli.files;
