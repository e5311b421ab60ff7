package org.relmodel.dsl;

import com.google.inject.Injector;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.FileExtensionProvider;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.IResourceServiceProvider;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.validation.RelmodelValidator;

/** Registers the language with EMF and Xtext, for programs that use their standard interfaces. */
public class RelmodelStandaloneSetup extends RelmodelStandaloneSetupGenerated {
  public static void doSetup() {
    new RelmodelStandaloneSetup().createInjectorAndDoEMFRegistration();
  }

  @Override
  public void register(Injector injector) {
    super.register(injector);
    EPackage.Registry.INSTANCE.putIfAbsent(AstPackage.eNS_URI, AstPackage.eINSTANCE);
    for (String extension : injector.getInstance(FileExtensionProvider.class).getFileExtensions()) {
      Resource.Factory.Registry.INSTANCE
          .getExtensionToFactoryMap()
          .put(extension, injector.getInstance(IResourceFactory.class));
      IResourceServiceProvider.Registry.INSTANCE
          .getExtensionToFactoryMap()
          .put(extension, injector.getInstance(IResourceServiceProvider.class));
    }
    // A validator enters itself in EMF's registry when it is injected.
    injector.getInstance(RelmodelValidator.class);
  }
}
