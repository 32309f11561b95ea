/** What qpare's own modules share, and users cannot rely on. */
package dev.qpare.ir.internal;
