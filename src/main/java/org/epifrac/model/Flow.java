package org.epifrac.model;

import java.util.Optional;
import org.epifrac.expression.Expression;

/**
 * A movement of individuals: an arrow of the flow diagram.
 *
 * @param from empty when they come from outside the model, as births do
 * @param to empty when they leave it
 * @param rate individuals per unit of time, with derived quantities written out
 * @param written the same rate as the model's text has it, such as {@code force*S}
 */
public record Flow(
    Optional<String> from, Optional<String> to, Expression rate, Expression written) {
  @Override
  public String toString() {
    return (from.orElse("") + " -> " + to.orElse("")).strip() + " : " + written;
  }
}
