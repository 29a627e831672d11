package dev.gradus.internal.viewer.build;

import dev.gradus.internal.transform.dyadic.Rows;
import dev.gradus.internal.viewer.Intrinsics;
import dev.gradus.internal.viewer.RowPool;
import java.util.List;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvokeInstruction;

/** Makes the codecs call {@link Intrinsics} and {@link RowPool}, as TeaVM reads their classes. */
public final class IntrinsicCalls implements ClassHolderTransformer {
  private static final List<String> PACKAGES =
      List.of("dev.gradus.internal.transform.", "dev.gradus.internal.entropy.");

  private static final Set<MethodReference> REPLACED =
      Set.of(
          new MethodReference(Math.class, "min", int.class, int.class, int.class),
          new MethodReference(Math.class, "max", int.class, int.class, int.class),
          new MethodReference(Integer.class, "numberOfLeadingZeros", int.class, int.class),
          new MethodReference(Integer.class, "numberOfTrailingZeros", int.class, int.class),
          new MethodReference(
              System.class,
              "arraycopy",
              Object.class,
              int.class,
              Object.class,
              int.class,
              int.class,
              void.class));

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    if (PACKAGES.stream().noneMatch(type.getName()::startsWith)) {
      return;
    }
    for (MethodHolder method : type.getMethods()) {
      if (method.getProgram() != null) {
        for (BasicBlock block : method.getProgram().getBasicBlocks()) {
          block.forEach(IntrinsicCalls::redirect);
        }
      }
    }
  }

  private static void redirect(Instruction instruction) {
    if (instruction instanceof InvokeInstruction call) {
      MethodReference method = call.getMethod();
      if (REPLACED.contains(method)) {
        call.setMethod(new MethodReference(Intrinsics.class.getName(), method.getDescriptor()));
      } else if (method.getClassName().equals(Rows.class.getName())) {
        call.setMethod(new MethodReference(RowPool.class.getName(), method.getDescriptor()));
      }
    }
  }
}
