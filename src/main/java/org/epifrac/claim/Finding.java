package org.epifrac.claim;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;
import org.epifrac.data.DataAbsentException;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.jspecify.annotations.Nullable;

/**
 * A claim that has been checked. It enters the ledger when the notebook states the verdict that it
 * expects; stating another than the computed one is an error.
 */
public final class Finding implements Displayable {
  private final Claim claim;
  private final Verdict verdict;
  private final String computed;

  /** How far the numbers are apart, or how to get the data. */
  private final String remark;

  /** Shown in place of the two sides as the ledger spells them, if there is a better form. */
  private final @Nullable Document typeset;

  private Finding(
      Claim claim, Verdict verdict, String computed, String remark, @Nullable Document typeset) {
    this.claim = claim;
    this.verdict = verdict;
    this.computed = computed;
    this.remark = remark;
    this.typeset = typeset;
  }

  static Finding of(Claim claim, boolean agrees, String computed, String remark) {
    return new Finding(
        claim, agrees ? Verdict.REPRODUCED : Verdict.DIFFERS, computed, remark, null);
  }

  static Finding skipped(Claim claim, DataAbsentException absence) {
    return new Finding(claim, Verdict.SKIPPED, "", String.valueOf(absence.getMessage()), null);
  }

  Finding showing(Document more) {
    return new Finding(claim, verdict, computed, remark, more);
  }

  /** The verdict that the computation gave. */
  public Verdict verdict() {
    return verdict;
  }

  /** Adds a number that the verdict rests on to the ledger's "computed" column. */
  public Finding evidence(String name, double value) {
    return evidence(name, () -> value);
  }

  /** The same for a number that needs data. */
  public Finding evidence(String name, DoubleSupplier value) {
    if (verdict == Verdict.SKIPPED) {
      return this;
    }
    try {
      double number = value.getAsDouble();
      if (Double.isNaN(number)) {
        throw new EpifracException("The evidence \"" + name + "\" is not a number (NaN).");
      }
      String fact = name + " = " + Numbers.readable(number, 5);
      Document shown =
          typeset == null ? null : Document.builder().add(typeset).paragraph(fact).build();
      return new Finding(claim, verdict, computed + "; " + fact, remark, shown);
    } catch (DataAbsentException e) {
      return skipped(claim, e);
    }
  }

  /** Records the claim as reproduced, and fails if it is not. */
  public SettledClaim reproduced() {
    return reproduced("");
  }

  /** The same with a note, such as the settings that had to be assumed. */
  public SettledClaim reproduced(String note) {
    return settle(Verdict.REPRODUCED, note);
  }

  /** Records that the computation differs from the paper, and why; fails if it agrees. */
  public SettledClaim differs(String explanation) {
    if (explanation.isBlank()) {
      throw new EpifracException("Say how the paper differs: differs(\"...\").");
    }
    return settle(Verdict.DIFFERS, explanation);
  }

  @Override
  public Document document() {
    return Document.builder()
        .add(describe(claim.row(computed, verdict, "")))
        .paragraph("Not in the ledger yet: end with .reproduced() or .differs(\"why\").")
        .build();
  }

  @Override
  public String toString() {
    return document().text();
  }

  private SettledClaim settle(Verdict expected, String note) {
    // A note about numbers that were not computed would mislead.
    Ledger.Row row = claim.row(computed, verdict, verdict == Verdict.SKIPPED ? "" : note);
    if (verdict != expected && verdict != Verdict.SKIPPED) {
      Ledger.withdraw(row);
      throw new EpifracException(
          "%s, \"%s\": the notebook expects the verdict \"%s\", but it is \"%s\". %s Check the"
                  .formatted(
                      row.where(), row.claim(), expected, verdict, SettledClaim.sides(row, remark))
              + " computation; if it is right, end the claim with "
              + (verdict == Verdict.DIFFERS ? ".differs(\"why\")." : ".reproduced()."));
    }
    return SettledClaim.recorded(List.of(row), describe(row));
  }

  private Document describe(Ledger.Row row) {
    if (typeset == null) {
      return SettledClaim.describe(row, remark);
    }
    Document.Builder document = SettledClaim.headed(row).add(typeset);
    return (row.note().isEmpty() ? document : document.paragraph(row.note())).build();
  }
}
