/** What every built-in pass needs: its description and its share of the time. */
package dev.qpare.passes.support;
