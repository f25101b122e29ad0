<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
<context>
    <name></name>
    <message>
        <source>No token has been decided by both people, so there is no agreement to measure. Predictions, imported tags and a checked file that both imported are nobody&apos;s decision, and what one side copied from the other is one person&apos;s. Check some of the same sentences in both, or compare files without statuses, which are compared whole.</source>
        <translation>Ningún token ha sido decidido por ambas personas, así que no hay acuerdo que medir. Las predicciones, las etiquetas importadas y un archivo revisado que ambas importaron no son decisión de nadie, y lo que una copió de la otra es de una sola persona. Revisa algunas oraciones iguales en ambos, o compara archivos sin estados, que se comparan enteros.</translation>
    </message>
    <message numerus="yes">
        <source>These are not the same text: only {aligned:,} of the shorter one&apos;s {n} tokens match. Choose two annotations of one text.</source>
        <translation>
            <numerusform>No son el mismo texto: solo coinciden {aligned:,} de {n} token del más corto. Elige dos anotaciones de un mismo texto.</numerusform>
            <numerusform>No son el mismo texto: solo coinciden {aligned:,} de {n} tokens del más corto. Elige dos anotaciones de un mismo texto.</numerusform>
        </translation>
    </message>
    <message>
        <source>No token has a tag in both texts. Choose tagged texts, or another tag column.</source>
        <translation>Ningún token tiene etiqueta en ambos textos. Elige textos etiquetados u otra columna de etiquetas.</translation>
    </message>
    <message>
        <source>Name the layers with commas between them, as in upos,feats,lemma.</source>
        <translation>Nombra las capas separadas por comas, como en upos,feats,lemma.</translation>
    </message>
    <message>
        <source>The layer {twice} is named twice. Name each layer once.</source>
        <translation>La capa {twice} aparece dos veces. Nombra cada capa una vez.</translation>
    </message>
    <message>
        <source>Permission denied</source>
        <translation>Permiso denegado</translation>
    </message>
    <message>
        <source>Access is denied</source>
        <translation>Acceso denegado</translation>
    </message>
    <message>
        <source>Operation not permitted</source>
        <translation>Operación no permitida</translation>
    </message>
    <message>
        <source>No such file or directory</source>
        <translation>No existe el archivo o la carpeta</translation>
    </message>
    <message>
        <source>File exists</source>
        <translation>El archivo ya existe</translation>
    </message>
    <message>
        <source>Is a directory</source>
        <translation>Es una carpeta</translation>
    </message>
    <message>
        <source>Not a directory</source>
        <translation>No es una carpeta</translation>
    </message>
    <message>
        <source>File name too long</source>
        <translation>El nombre del archivo es demasiado largo</translation>
    </message>
    <message>
        <source>Read-only file system</source>
        <translation>El disco es de solo lectura</translation>
    </message>
    <message>
        <source>No space left on device</source>
        <translation>No queda espacio en el disco</translation>
    </message>
    <message>
        <source>Disk quota exceeded</source>
        <translation>Se ha superado la cuota de disco</translation>
    </message>
    <message>
        <source>Input/output error</source>
        <translation>Error de entrada o salida</translation>
    </message>
    <message>
        <source>Invalid argument</source>
        <translation>Argumento no válido</translation>
    </message>
    <message>
        <source>syntax error</source>
        <comment>in XML</comment>
        <translation>error de sintaxis</translation>
    </message>
    <message>
        <source>no element found</source>
        <comment>in XML</comment>
        <translation>falta un elemento o su cierre</translation>
    </message>
    <message>
        <source>not well-formed (invalid token)</source>
        <comment>in XML</comment>
        <translation>carácter no válido</translation>
    </message>
    <message>
        <source>unclosed token</source>
        <comment>in XML</comment>
        <translation>marca sin cerrar</translation>
    </message>
    <message>
        <source>mismatched tag</source>
        <comment>in XML</comment>
        <translation>el cierre no corresponde a la apertura</translation>
    </message>
    <message>
        <source>duplicate attribute</source>
        <comment>in XML</comment>
        <translation>atributo repetido</translation>
    </message>
    <message>
        <source>junk after document element</source>
        <comment>in XML</comment>
        <translation>contenido después del elemento raíz</translation>
    </message>
    <message>
        <source>undefined entity</source>
        <comment>in XML</comment>
        <translation>entidad sin definir</translation>
    </message>
    <message>
        <source>unbound prefix</source>
        <comment>in XML</comment>
        <translation>prefijo sin declarar</translation>
    </message>
    <message>
        <source>{file}, line {line}</source>
        <translation>{file}, línea {line}</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>Cancelado.</translation>
    </message>
    <message>
        <source>cannot be written ({reason}). Choose another place.</source>
        <translation>no se puede escribir ({reason}). Elige otro lugar.</translation>
    </message>
    <message>
        <source>Edit layer {number}</source>
        <translation>Editar la capa {number}</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Archivo</translation>
    </message>
    <message>
        <source>&amp;New project…</source>
        <translation>&amp;Nuevo proyecto…</translation>
    </message>
    <message>
        <source>&amp;Open project…</source>
        <translation>&amp;Abrir proyecto…</translation>
    </message>
    <message>
        <source>Open the &amp;sample project</source>
        <translation>Abrir el proyecto de e&amp;jemplo</translation>
    </message>
    <message>
        <source>&amp;Import files…</source>
        <translation>&amp;Importar archivos…</translation>
    </message>
    <message>
        <source>Import a &amp;folder…</source>
        <translation>Importar una car&amp;peta…</translation>
    </message>
    <message>
        <source>&amp;Add training text…</source>
        <translation>Añadir &amp;texto de entrenamiento…</translation>
    </message>
    <message>
        <source>Mer&amp;ge other copies…</source>
        <translation>Co&amp;mbinar otras copias…</translation>
    </message>
    <message>
        <source>&amp;Export…</source>
        <translation>&amp;Exportar…</translation>
    </message>
    <message>
        <source>This &amp;document…</source>
        <translation>Este &amp;documento…</translation>
    </message>
    <message>
        <source>&amp;Layers…</source>
        <translation>Capa&amp;s…</translation>
    </message>
    <message>
        <source>Re&amp;move this document…</source>
        <translation>&amp;Quitar este documento…</translation>
    </message>
    <message>
        <source>Se&amp;ttings…</source>
        <translation>Aj&amp;ustes…</translation>
    </message>
    <message>
        <source>&amp;Back up now</source>
        <translation>&amp;Hacer copia de seguridad</translation>
    </message>
    <message>
        <source>&amp;Restore a backup…</source>
        <translation>&amp;Restaurar una copia de seguridad…</translation>
    </message>
    <message>
        <source>&amp;Close project</source>
        <translation>&amp;Cerrar proyecto</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>Sa&amp;lir</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>&amp;Editar</translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation>&amp;Deshacer</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>&amp;Rehacer</translation>
    </message>
    <message>
        <source>Mark with a &amp;note…</source>
        <translation>Marcar con una &amp;nota…</translation>
    </message>
    <message>
        <source>Remove the mark</source>
        <translation>Quitar la marca</translation>
    </message>
    <message>
        <source>&amp;Correct spelling…</source>
        <translation>&amp;Corregir la grafía…</translation>
    </message>
    <message>
        <source>&amp;Split token…</source>
        <translation>Di&amp;vidir el token…</translation>
    </message>
    <message>
        <source>&amp;Merge with the next token</source>
        <translation>&amp;Unir con el token siguiente</translation>
    </message>
    <message>
        <source>&amp;Begin a sentence here</source>
        <translation>&amp;Empezar aquí una oración</translation>
    </message>
    <message>
        <source>Merge &amp;with the next sentence</source>
        <translation>Unir con la &amp;oración siguiente</translation>
    </message>
    <message>
        <source>&amp;Review</source>
        <translation>&amp;Revisar</translation>
    </message>
    <message>
        <source>&amp;Accept and go to the next</source>
        <translation>&amp;Aceptar y pasar al siguiente</translation>
    </message>
    <message>
        <source>Choose from all &amp;tags</source>
        <translation>Elegir entre &amp;todas las etiquetas</translation>
    </message>
    <message>
        <source>&amp;Confirm the sentence</source>
        <translation>&amp;Confirmar la oración</translation>
    </message>
    <message>
        <source>&amp;Next token to check</source>
        <translation>&amp;Siguiente token por revisar</translation>
    </message>
    <message>
        <source>&amp;Previous token to check</source>
        <translation>Token anterior &amp;por revisar</translation>
    </message>
    <message>
        <source>&amp;Back through my answers</source>
        <translation>&amp;Retroceder por mis respuestas</translation>
    </message>
    <message>
        <source>F&amp;orward through them</source>
        <translation>A&amp;vanzar por ellas</translation>
    </message>
    <message>
        <source>&amp;Similar occurrences</source>
        <translation>Casos sim&amp;ilares</translation>
    </message>
    <message>
        <source>&amp;Dismiss the suspicion</source>
        <translation>&amp;Descartar la sospecha</translation>
    </message>
    <message>
        <source>Flag &amp;more</source>
        <translation>Señalar &amp;más</translation>
    </message>
    <message>
        <source>Flag &amp;fewer</source>
        <translation>Señalar me&amp;nos</translation>
    </message>
    <message>
        <source>&amp;Least certain first</source>
        <translation>Los más d&amp;udosos primero</translation>
    </message>
    <message>
        <source>&amp;Reading order</source>
        <translation>Orden de &amp;lectura</translation>
    </message>
    <message>
        <source>&amp;Every token</source>
        <translation>Todos los to&amp;kens</translation>
    </message>
    <message>
        <source>&amp;Go</source>
        <translation>&amp;Ir</translation>
    </message>
    <message>
        <source>Token to the left</source>
        <translation>Token de la izquierda</translation>
    </message>
    <message>
        <source>Token to the right</source>
        <translation>Token de la derecha</translation>
    </message>
    <message>
        <source>Line above</source>
        <translation>Línea de arriba</translation>
    </message>
    <message>
        <source>Line below</source>
        <translation>Línea de abajo</translation>
    </message>
    <message>
        <source>Page up</source>
        <translation>Página anterior</translation>
    </message>
    <message>
        <source>Page down</source>
        <translation>Página siguiente</translation>
    </message>
    <message>
        <source>Start of the sentence</source>
        <translation>Principio de la oración</translation>
    </message>
    <message>
        <source>End of the sentence</source>
        <translation>Final de la oración</translation>
    </message>
    <message>
        <source>Start of the document</source>
        <translation>Principio del documento</translation>
    </message>
    <message>
        <source>End of the document</source>
        <translation>Final del documento</translation>
    </message>
    <message>
        <source>Previous document</source>
        <translation>Documento anterior</translation>
    </message>
    <message>
        <source>Next document</source>
        <translation>Documento siguiente</translation>
    </message>
    <message>
        <source>Sentence by number or sent_id…</source>
        <translation>Oración por número o sent_id…</translation>
    </message>
    <message>
        <source>Next part of the window</source>
        <translation>Siguiente parte de la ventana</translation>
    </message>
    <message>
        <source>Back to the text</source>
        <translation>Volver al texto</translation>
    </message>
    <message>
        <source>&amp;Tools</source>
        <translation>&amp;Herramientas</translation>
    </message>
    <message>
        <source>Tea&amp;m</source>
        <translation>E&amp;quipo</translation>
    </message>
    <message>
        <source>&amp;Sync now</source>
        <translation>&amp;Sincronizar ahora</translation>
    </message>
    <message>
        <source>Settle &amp;disputes</source>
        <translation>Resolver &amp;discrepancias</translation>
    </message>
    <message>
        <source>&amp;Members and status</source>
        <translation>&amp;Miembros y estado</translation>
    </message>
    <message>
        <source>Who has &amp;which document</source>
        <translation>&amp;Quién tiene cada documento</translation>
    </message>
    <message>
        <source>&amp;Blind rounds</source>
        <translation>&amp;Rondas a ciegas</translation>
    </message>
    <message>
        <source>&amp;Conflicts</source>
        <translation>&amp;Conflictos</translation>
    </message>
    <message>
        <source>A&amp;greement</source>
        <translation>Acuerd&amp;o</translation>
    </message>
    <message>
        <source>&amp;Join a team…</source>
        <translation>&amp;Unirse a un equipo…</translation>
    </message>
    <message>
        <source>&amp;Put the project on a server…</source>
        <translation>&amp;Poner el proyecto en un servidor…</translation>
    </message>
    <message>
        <source>&amp;Add a member…</source>
        <translation>&amp;Añadir un miembro…</translation>
    </message>
    <message>
        <source>&amp;Remove a member…</source>
        <translation>Qu&amp;itar un miembro…</translation>
    </message>
    <message>
        <source>Your &amp;name…</source>
        <translation>Tu &amp;nombre…</translation>
    </message>
    <message>
        <source>Change &amp;your password…</source>
        <translation>Cambiar &amp;tu contraseña…</translation>
    </message>
    <message>
        <source>The ser&amp;ver&apos;s address…</source>
        <translation>Dirección del ser&amp;vidor…</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Ver</translation>
    </message>
    <message>
        <source>&amp;Larger text</source>
        <translation>Texto más &amp;grande</translation>
    </message>
    <message>
        <source>&amp;Smaller text</source>
        <translation>Texto más &amp;pequeño</translation>
    </message>
    <message>
        <source>&amp;Usual size</source>
        <translation>Tamaño &amp;normal</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>Ay&amp;uda</translation>
    </message>
    <message>
        <source>Ma&amp;nual</source>
        <translation>Ma&amp;nual</translation>
    </message>
    <message>
        <source>Copy the &amp;sample files…</source>
        <translation>Copiar los archivos de &amp;ejemplo…</translation>
    </message>
    <message>
        <source>&amp;Keyboard shortcuts</source>
        <translation>Atajos de &amp;teclado</translation>
    </message>
    <message>
        <source>Show the &amp;hints again</source>
        <translation>Volver a mostrar los &amp;consejos</translation>
    </message>
    <message>
        <source>Add to the applications &amp;menu</source>
        <translation>Añadir al &amp;menú de aplicaciones</translation>
    </message>
    <message>
        <source>&amp;Check the installation…</source>
        <translation>Com&amp;probar la instalación…</translation>
    </message>
    <message>
        <source>&amp;About Tagproof</source>
        <translation>&amp;Acerca de Tagproof</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>Importar</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>Exportar</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>Deshacer</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>Rehacer</translation>
    </message>
    <message>
        <source>Choose a candidate</source>
        <translation>Elegir un candidato</translation>
    </message>
    <message>
        <source>Give any tag</source>
        <translation>Poner cualquier etiqueta</translation>
    </message>
    <message>
        <source>type it, then Enter</source>
        <translation>escríbela y pulsa Intro</translation>
    </message>
    <message>
        <source>Change a feature</source>
        <translation>Cambiar un rasgo</translation>
    </message>
    <message>
        <source>Change the lemma</source>
        <translation>Cambiar el lema</translation>
    </message>
    <message>
        <source>Edit the second layer, and so on</source>
        <translation>Editar la segunda capa, etc.</translation>
    </message>
    <message>
        <source>Layers of this token</source>
        <translation>Capas de este token</translation>
    </message>
    <message>
        <source>Candidate analyses</source>
        <translation>Análisis candidatos</translation>
    </message>
    <message>
        <source>Amber tokens are the ones the model is unsure of. Enter accepts a tag and jumps to the next of them.</source>
        <translation>En ámbar están los tokens de los que duda el modelo. Intro acepta una etiqueta y salta al siguiente.</translation>
    </message>
    <message>
        <source>To correct a tag, press a candidate&apos;s digit, or just start typing the tag. {key} takes anything back.</source>
        <translation>Para corregir una etiqueta, pulsa el dígito de un candidato o empieza a escribirla. {key} lo deshace todo.</translation>
    </message>
    <message>
        <source>The slider decides how much is flagged. Under Threshold, below the text, you can aim at an accuracy instead.</source>
        <translation>El deslizador decide cuánto se señala. En Umbral, bajo el texto, puedes fijar en su lugar una exactitud como meta.</translation>
    </message>
    <message>
        <source>There is no Save button: each decision is on disk at once. {key} lists every key.</source>
        <translation>No hay botón Guardar: cada decisión se guarda al instante. {key} muestra todas las teclas.</translation>
    </message>
    <message>
        <source>There are no tags yet. Pick a tagset, or type your own tags and confirm each once.</source>
        <translation>Aún no hay etiquetas. Elige un etiquetario, o escribe las tuyas y confirma cada una una vez.</translation>
    </message>
    <message>
        <source>Enter keeps the tag, 1 takes the proposal, Delete dismisses the suspicion.</source>
        <translation>Intro mantiene la etiqueta, 1 toma la propuesta y Supr descarta la sospecha.</translation>
    </message>
    <message>
        <source>Enter keeps your tag, 1 takes the other annotator&apos;s.</source>
        <translation>Intro mantiene tu etiqueta y 1 toma la del otro anotador.</translation>
    </message>
    <message>
        <source>A judgement&apos;s digit settles it, and so does typing another value. Tab skips.</source>
        <translation>Se resuelve con el dígito de un juicio o escribiendo otro valor. Tab la salta.</translation>
    </message>
    <message>
        <source>Check each token with care: Enter if its tag is right, else correct it.</source>
        <translation>Revisa cada token con cuidado: Intro si su etiqueta es correcta; si no, corrígela.</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>Ocultar</translation>
    </message>
    <message>
        <source>This project is read-only, so no decision can be saved. {reason}</source>
        <translation>Este proyecto es de solo lectura, así que no se puede guardar ninguna decisión. {reason}</translation>
    </message>
    <message>
        <source>Next hint</source>
        <translation>Otro consejo</translation>
    </message>
    <message>
        <source>&amp;Pick a tagset</source>
        <translation>Elegir e&amp;tiquetario</translation>
    </message>
    <message>
        <source>Add training text…</source>
        <translation>Añadir texto de entrenamiento…</translation>
    </message>
    <message>
        <source>Another…</source>
        <translation>Otro…</translation>
    </message>
    <message>
        <source>Loaded {title}. Type a word&apos;s tag, or press Space to see them all.</source>
        <translation>Se ha cargado {title}. Escribe la etiqueta de una palabra, o pulsa Espacio para verlas todas.</translation>
    </message>
    <message>
        <source>Back to flagged tokens</source>
        <translation>Volver a los señalados</translation>
    </message>
    <message>
        <source>Enter accepts the tag, Tab skips it.</source>
        <translation>Intro acepta la etiqueta y Tab la salta.</translation>
    </message>
    <message numerus="yes">
        <source>{title}: {done:,} of {n} done.</source>
        <translation>
            <numerusform>{title}: hechos {done:,} de {n}.</numerusform>
            <numerusform>{title}: hechos {done:,} de {n}.</numerusform>
        </translation>
    </message>
    <message>
        <source>add as a new tag</source>
        <translation>añadir como etiqueta nueva</translation>
    </message>
    <message>
        <source>Candidate tags</source>
        <translation>Etiquetas candidatas</translation>
    </message>
    <message>
        <source>The details are in {path}.</source>
        <translation>Los detalles están en {path}.</translation>
    </message>
    <message>
        <source>The log file could not be written.</source>
        <translation>No se ha podido escribir el archivo de registro.</translation>
    </message>
    <message>
        <source>Tagproof met an unexpected error. Every decision that it showed is saved.</source>
        <translation>Tagproof ha tenido un error inesperado. Todas las decisiones que mostró están guardadas.</translation>
    </message>
    <message>
        <source>A menu entry can be added only on Linux. Make a shortcut to tagproof instead.</source>
        <translation>La entrada de menú solo se puede añadir en Linux. Crea un acceso directo a tagproof.</translation>
    </message>
    <message>
        <source>{parent} cannot be created ({reason}). Check that you may write there.</source>
        <translation>No se puede crear {parent} ({reason}). Comprueba que puedes escribir ahí.</translation>
    </message>
    <message>
        <source>Keyboard shortcuts</source>
        <translation>Atajos de teclado</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>Cerrar</translation>
    </message>
    <message>
        <source>Tagproof {version}

Correct part-of-speech tags by checking only the doubtful ones.

Its taggers follow Brants; Thede and Harper; Kim, Lee and Rim; and Graña, Chappelier and Vilares.</source>
        <translation>Tagproof {version}

Corrige etiquetas gramaticales revisando solo las dudosas.

Sus etiquetadores siguen a Brants; Thede y Harper; Kim, Lee y Rim; y Graña, Chappelier y Vilares.</translation>
    </message>
    <message>
        <source>Tagproof is now in the applications menu, through {path}.</source>
        <translation>Tagproof ya está en el menú de aplicaciones, mediante {path}.</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>Palabra</translation>
    </message>
    <message>
        <source>Tag</source>
        <translation>Etiqueta</translation>
    </message>
    <message>
        <source>Sentence</source>
        <translation>Oración</translation>
    </message>
    <message>
        <source>Token number</source>
        <translation>Número de token</translation>
    </message>
    <message>
        <source>Document</source>
        <translation>Documento</translation>
    </message>
    <message>
        <source>Other</source>
        <translation>Otra</translation>
    </message>
    <message>
        <source>time</source>
        <translation>tiempo</translation>
    </message>
    <message>
        <source>Other ({content})</source>
        <translation>Otra ({content})</translation>
    </message>
    <message>
        <source>Role of the column {name}</source>
        <translation>Función de la columna {name}</translation>
    </message>
    <message>
        <source>Your decisions and notes stay as they are, and Undo takes the change back. To bring in a new version of the file, import it.</source>
        <translation>Tus decisiones y notas quedan como están, y Deshacer anula el cambio. Para traer una versión nueva del archivo, impórtala.</translation>
    </message>
    <message>
        <source>This document</source>
        <translation>Este documento</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>Aceptar</translation>
    </message>
    <message>
        <source>This file has no tag columns</source>
        <translation>Este archivo no tiene columnas de etiquetas</translation>
    </message>
    <message>
        <source>N&amp;ame</source>
        <translation>&amp;Nombre</translation>
    </message>
    <message>
        <source>&amp;Tag column</source>
        <translation>Columna de e&amp;tiquetas</translation>
    </message>
    <message>
        <source>Changed {name}.</source>
        <translation>Se ha cambiado {name}.</translation>
    </message>
    <message>
        <source>{name} has been changed. Please note:</source>
        <translation>Se ha cambiado {name}. Ten en cuenta:</translation>
    </message>
    <message>
        <source>Changing {name}</source>
        <translation>Cambiando {name}</translation>
    </message>
    <message>
        <source>Default: XLM-RoBERTa, the more accurate</source>
        <translation>Normal: XLM-RoBERTa, el más exacto</translation>
    </message>
    <message>
        <source>Quick: MiniLM, smaller and faster</source>
        <translation>Rápido: MiniLM, más pequeño y veloz</translation>
    </message>
    <message>
        <source>Another model on Hugging Face</source>
        <translation>Otro modelo de Hugging Face</translation>
    </message>
    <message>
        <source>A model in a folder</source>
        <translation>Un modelo en una carpeta</translation>
    </message>
    <message>
        <source>An encoder is a language model that has read text in many languages, and helps to choose tags. It runs on this computer. You see its size and licence before anything is downloaded.</source>
        <translation>Un codificador es un modelo de lenguaje que ha leído textos en muchas lenguas y ayuda a elegir etiquetas. Funciona en este ordenador. Verás su tamaño y su licencia antes de descargar nada.</translation>
    </message>
    <message>
        <source>&amp;Use a pretrained encoder</source>
        <translation>&amp;Usar uno preentrenado</translation>
    </message>
    <message>
        <source>Encoder</source>
        <translation>Codificador</translation>
    </message>
    <message>
        <source>The encoder&apos;s name or folder</source>
        <translation>Nombre o carpeta del codificador</translation>
    </message>
    <message>
        <source>&amp;Browse…</source>
        <translation>E&amp;xaminar…</translation>
    </message>
    <message>
        <source>Clear &amp;encoded text</source>
        <translation>&amp;Borrar el texto codificado</translation>
    </message>
    <message>
        <source>Clear &amp;downloads</source>
        <translation>Borrar las &amp;descargas</translation>
    </message>
    <message>
        <source>On this computer</source>
        <translation>En este ordenador</translation>
    </message>
    <message>
        <source>The folder with model.safetensors</source>
        <translation>La carpeta con model.safetensors</translation>
    </message>
    <message>
        <source>owner/model</source>
        <translation>autor/modelo</translation>
    </message>
    <message>
        <source>The encoder&apos;s folder</source>
        <translation>Carpeta del codificador</translation>
    </message>
    <message>
        <source>Give the encoder&apos;s name or folder, or switch it off.</source>
        <translation>Indica el nombre o la carpeta del codificador, o desactívalo.</translation>
    </message>
    <message>
        <source>{name}: there is no such folder. Choose one with Browse.</source>
        <translation>{name}: esa carpeta no existe. Elige una con Examinar.</translation>
    </message>
    <message>
        <source>Encoded text {encoded}, downloads {downloads}</source>
        <translation>Texto codificado: {encoded}; descargas: {downloads}</translation>
    </message>
    <message>
        <source>Clear what the encoder has worked out for all projects? It will read their text again.</source>
        <translation>¿Borrar lo que el codificador ha calculado para todos los proyectos? Volverá a leer sus textos.</translation>
    </message>
    <message>
        <source>An encoder is being fetched. Cancel that first, or let it finish.</source>
        <translation>Se está descargando un codificador. Cancélalo primero o deja que termine.</translation>
    </message>
    <message>
        <source>Remove the downloaded encoders? Projects work without theirs until it is fetched again.</source>
        <translation>¿Quitar los codificadores descargados? Los proyectos funcionarán sin el suyo hasta que se descargue de nuevo.</translation>
    </message>
    <message>
        <source>Clearing</source>
        <translation>Borrando</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>Exportar…</translation>
    </message>
    <message numerus="yes">
        <source>All {n} documents, into a folder</source>
        <translation>
            <numerusform>El único {n} documento, a una carpeta</numerusform>
            <numerusform>Los {n} documentos, a una carpeta</numerusform>
        </translation>
    </message>
    <message>
        <source>&amp;Only sentences that are wholly checked or accepted</source>
        <translation>&amp;Solo las oraciones totalmente revisadas o aceptadas</translation>
    </message>
    <message>
        <source>Add each token&apos;s &amp;certainty (as “quotient”)</source>
        <translation>Añadir la &amp;certeza de cada token (como “quotient”)</translation>
    </message>
    <message>
        <source>Add the &amp;alternative tags within the threshold</source>
        <translation>Añadir las etiquetas &amp;alternativas dentro del umbral</translation>
    </message>
    <message>
        <source>Add each token&apos;s &amp;status</source>
        <translation>Añadir el &amp;estado de cada token</translation>
    </message>
    <message>
        <source>&amp;Document</source>
        <translation>&amp;Documento</translation>
    </message>
    <message>
        <source>&amp;Format</source>
        <translation>&amp;Formato</translation>
    </message>
    <message>
        <source>A token that has no tag of its own gets the model&apos;s.</source>
        <translation>Un token sin etiqueta propia recibe la del modelo.</translation>
    </message>
    <message numerus="yes">
        <source>Not yet taken in: {n} edit(s) by colleagues. Choose Team › Sync now first.</source>
        <translation>
            <numerusform>Sin incorporar todavía: {n} cambio de colegas. Elige antes Equipo › Sincronizar ahora.</numerusform>
            <numerusform>Sin incorporar todavía: {n} cambios de colegas. Elige antes Equipo › Sincronizar ahora.</numerusform>
        </translation>
    </message>
    <message>
        <source>As imported, with only the changes</source>
        <translation>Como se importó, solo con los cambios</translation>
    </message>
    <message>
        <source>CoNLL-U, since plain text holds no tags</source>
        <translation>CoNLL-U, ya que el texto plano no admite etiquetas</translation>
    </message>
    <message>
        <source>{name} (tagged)</source>
        <translation>{name} (etiquetado)</translation>
    </message>
    <message>
        <source>Export into a folder</source>
        <translation>Exportar a una carpeta</translation>
    </message>
    <message numerus="yes">
        <source>Exported {n} document(s) to {path}</source>
        <translation>
            <numerusform>Se ha exportado {n} documento a {path}</numerusform>
            <numerusform>Se han exportado {n} documentos a {path}</numerusform>
        </translation>
    </message>
    <message>
        <source>{text}. Please note:</source>
        <translation>{text}. Ten en cuenta:</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>Exportando</translation>
    </message>
    <message>
        <source>{path} has files named like these documents. Replace them?</source>
        <translation>{path} tiene archivos que se llaman como estos documentos. ¿Reemplazarlos?</translation>
    </message>
    <message>
        <source>Checked text from elsewhere trains the model, so that it suggests well from your first word. It is never reviewed or exported.</source>
        <translation>Un texto revisado de otra procedencia entrena el modelo para que sugiera bien desde tu primera palabra. Nunca se revisa ni se exporta.</translation>
    </message>
    <message>
        <source>Nothing is downloaded until you ask. “Show licence” contacts GitHub.</source>
        <translation>No se descarga nada hasta que lo pidas. “Ver licencia” conecta con GitHub.</translation>
    </message>
    <message>
        <source>Add training text</source>
        <translation>Añadir texto de entrenamiento</translation>
    </message>
    <message>
        <source>Download and learn</source>
        <translation>Descargar y aprender</translation>
    </message>
    <message>
        <source>From a project, a model or a tagged &amp;file…</source>
        <translation>De un proyecto, un modelo o un &amp;archivo etiquetado…</translation>
    </message>
    <message>
        <source>Treebank</source>
        <translation>Treebank</translation>
    </message>
    <message>
        <source>Type a language, or any name such as UD_Wolof-WTB</source>
        <translation>Escribe una lengua en inglés, o un nombre como UD_Wolof-WTB</translation>
    </message>
    <message>
        <source>Tag column</source>
        <translation>Columna de etiquetas</translation>
    </message>
    <message>
        <source>Universal tags (UPOS)</source>
        <translation>Etiquetas universales (UPOS)</translation>
    </message>
    <message>
        <source>Its own tags (XPOS)</source>
        <translation>Sus propias etiquetas (XPOS)</translation>
    </message>
    <message>
        <source>Show &amp;licence</source>
        <translation>Ver &amp;licencia</translation>
    </message>
    <message>
        <source>Licence</source>
        <translation>Licencia</translation>
    </message>
    <message>
        <source>Training text in use</source>
        <translation>Texto de entrenamiento en uso</translation>
    </message>
    <message>
        <source>Or from Universal Dependencies</source>
        <translation>O de Universal Dependencies</translation>
    </message>
    <message>
        <source>In use</source>
        <translation>En uso</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>&amp;Quitar</translation>
    </message>
    <message>
        <source>{name}: {download_size:.1f} MB to download.</source>
        <translation>{name}: {download_size:.1f} MB por descargar.</translation>
    </message>
    <message>
        <source>Looking it up…</source>
        <translation>Buscando…</translation>
    </message>
    <message>
        <source>Training text from a file</source>
        <translation>Texto de entrenamiento de un archivo</translation>
    </message>
    <message>
        <source>Reading</source>
        <translation>Leyendo</translation>
    </message>
    <message>
        <source>Removing</source>
        <translation>Quitando</translation>
    </message>
    <message>
        <source>Downloading {name}</source>
        <translation>Descargando {name}</translation>
    </message>
    <message numerus="yes">
        <source>Added {n} token(s) of {names} as training text.</source>
        <translation>
            <numerusform>Se ha añadido {n} token de {names} como texto de entrenamiento.</numerusform>
            <numerusform>Se han añadido {n} tokens de {names} como texto de entrenamiento.</numerusform>
        </translation>
    </message>
    <message>
        <source>Detect</source>
        <translation>Detectar</translation>
    </message>
    <message>
        <source>Skip what is already there</source>
        <translation>Omitir lo que ya está</translation>
    </message>
    <message>
        <source>Update the document, keeping my decisions and notes</source>
        <translation>Actualizar el documento y conservar mis decisiones y notas</translation>
    </message>
    <message>
        <source>Add it again, as another document</source>
        <translation>Añadirlo de nuevo, como otro documento</translation>
    </message>
    <message>
        <source>&amp;Encoding</source>
        <translation>C&amp;odificación</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>Columnas</translation>
    </message>
    <message>
        <source>Layers</source>
        <translation>Capas</translation>
    </message>
    <message>
        <source>The first sentences</source>
        <translation>Las primeras oraciones</translation>
    </message>
    <message>
        <source>What to do with a file that the project already has</source>
        <translation>Qué hacer con un archivo que ya está en el proyecto</translation>
    </message>
    <message>
        <source>&amp;Keep what the project says about where the tags came from</source>
        <translation>&amp;Mantener lo que dice el proyecto sobre el origen de las etiquetas</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>Leyendo…</translation>
    </message>
    <message>
        <source>This cannot be imported as it is. Mend the file, or change a choice below.</source>
        <translation>No se puede importar tal como está. Arregla el archivo o cambia alguna opción de abajo.</translation>
    </message>
    <message numerus="yes">
        <source>{n} file(s)</source>
        <translation>
            <numerusform>{n} archivo</numerusform>
            <numerusform>{n} archivos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{what}: {n} token(s), read as {formats}</source>
        <translation>
            <numerusform>{what}: {n} token, leído como {formats}</numerusform>
            <numerusform>{what}: {n} tokens, leídos como {formats}</numerusform>
        </translation>
    </message>
    <message>
        <source>Importing</source>
        <translation>Importando</translation>
    </message>
    <message numerus="yes">
        <source>Imported {n} document(s).</source>
        <translation>
            <numerusform>Se ha importado {n} documento.</numerusform>
            <numerusform>Se han importado {n} documentos.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Imported {n} document(s), {tokens}.</source>
        <translation>
            <numerusform>Se ha importado {n} documento, {tokens}.</numerusform>
            <numerusform>Se han importado {n} documentos, {tokens}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s)</source>
        <translation>
            <numerusform>{n} token</numerusform>
            <numerusform>{n} tokens</numerusform>
        </translation>
    </message>
    <message>
        <source>The new version has no place for this part of your work. It is still in the earlier version, which Undo brings back.</source>
        <translation>En la versión nueva no hay sitio para esta parte de tu trabajo. Sigue en la versión anterior, que se recupera con Deshacer.</translation>
    </message>
    <message>
        <source>no tags</source>
        <translation>sin etiquetas</translation>
    </message>
    <message>
        <source>tags from column {column}</source>
        <translation>etiquetas de la columna {column}</translation>
    </message>
    <message>
        <source>tags from {column}</source>
        <translation>etiquetas de {column}</translation>
    </message>
    <message>
        <source>People have &amp;checked them</source>
        <translation>Las han &amp;revisado personas</translation>
    </message>
    <message>
        <source>They are trusted in full, and the model learns from them.</source>
        <translation>Son de plena confianza y el modelo aprende de ellas.</translation>
    </message>
    <message>
        <source>People made them, but they are &amp;not trusted yet</source>
        <translation>Las pusieron personas, pero aún &amp;no son de confianza</translation>
    </message>
    <message>
        <source>They stand until you change them, and are flagged where the model doubts them.</source>
        <translation>Se mantienen hasta que las cambies, y se señalan donde el modelo duda de ellas.</translation>
    </message>
    <message>
        <source>A &amp;program made them, such as TreeTagger, UDPipe or spaCy</source>
        <translation>Las puso un &amp;programa, como TreeTagger, UDPipe o spaCy</translation>
    </message>
    <message>
        <source>They are a draft, which never trains the model. Your answers show how far it can be followed.</source>
        <translation>Son un borrador, que nunca entrena el modelo. Tus respuestas muestran hasta dónde se le puede hacer caso.</translation>
    </message>
    <message>
        <source>Where did the tags come from?</source>
        <translation>¿De dónde vienen las etiquetas?</translation>
    </message>
    <message>
        <source>A new layer takes its values from the column of that name in each file. Where there is none, it starts empty, and is predicted once you have given some values. Undo takes the layer away again.</source>
        <translation>Una capa nueva toma sus valores de la columna de ese nombre en cada archivo. Si no la hay, empieza vacía y se predice cuando hayas dado algunos valores. Deshacer vuelve a quitar la capa.</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Añadir</translation>
    </message>
    <message>
        <source>Such as gloss</source>
        <translation>Por ejemplo, gloss</translation>
    </message>
    <message>
        <source>&amp;Another, by name</source>
        <translation>&amp;Otra, por su nombre</translation>
    </message>
    <message>
        <source>Added {names}. View › Rows chooses what the text shows.</source>
        <translation>Se ha añadido {names}. En Ver › Filas se elige qué muestra el texto.</translation>
    </message>
    <message>
        <source>Adding layers</source>
        <translation>Añadiendo capas</translation>
    </message>
    <message>
        <source>Tick a layer, or type the name of a new one.</source>
        <translation>Selecciona una capa o escribe el nombre de una nueva.</translation>
    </message>
    <message numerus="yes">
        <source>… and {n} more.</source>
        <translation>
            <numerusform>… y {n} más.</numerusform>
            <numerusform>… y {n} más.</numerusform>
        </translation>
    </message>
    <message>
        <source>Yes (Y)</source>
        <translation>Sí (Y)</translation>
    </message>
    <message>
        <source>No (N)</source>
        <translation>No (N)</translation>
    </message>
    <message>
        <source>routine</source>
        <translation>periódica</translation>
    </message>
    <message>
        <source>on request</source>
        <translation>a petición</translation>
    </message>
    <message>
        <source>before upgrade</source>
        <translation>antes de actualizar</translation>
    </message>
    <message>
        <source>before restore</source>
        <translation>antes de restaurar</translation>
    </message>
    <message>
        <source>Restore a backup</source>
        <translation>Restaurar una copia de seguridad</translation>
    </message>
    <message>
        <source>Restore</source>
        <translation>Restaurar</translation>
    </message>
    <message>
        <source>Backups</source>
        <translation>Copias de seguridad</translation>
    </message>
    <message>
        <source>The project as it is now is kept as a backup too, so you can come back to it.</source>
        <translation>El proyecto tal como está ahora también se guarda como copia, para que puedas volver a él.</translation>
    </message>
    <message>
        <source>There is no backup yet. One is made every quarter of an hour of work, or with File › Back up now.</source>
        <translation>Aún no hay copias de seguridad. Se hace una cada cuarto de hora de trabajo, o con Archivo › Hacer copia de seguridad.</translation>
    </message>
    <message>
        <source>Backups are kept in {folder}</source>
        <translation>Las copias de seguridad se guardan en {folder}</translation>
    </message>
    <message>
        <source>Set one feature</source>
        <translation>Poner un rasgo</translation>
    </message>
    <message>
        <source>Remove one feature</source>
        <translation>Quitar un rasgo</translation>
    </message>
    <message>
        <source>Replace all features</source>
        <translation>Sustituir todos los rasgos</translation>
    </message>
    <message>
        <source>untagged</source>
        <translation>sin etiquetar</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) will change to {tag} ({listed}).</source>
        <translation>
            <numerusform>{n} token cambiará a {tag} ({listed}).</numerusform>
            <numerusform>{n} tokens cambiarán a {tag} ({listed}).</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) will keep {tag} and become checked.</source>
        <translation>
            <numerusform>{n} token mantendrá {tag} y quedará revisado.</numerusform>
            <numerusform>{n} tokens mantendrán {tag} y quedarán revisados.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) will be left out, as checked with another tag.</source>
        <translation>
            <numerusform>{n} token quedará fuera, por estar revisado con otra etiqueta.</numerusform>
            <numerusform>{n} tokens quedarán fuera, por estar revisados con otra etiqueta.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) already checked as {tag}.</source>
        <translation>
            <numerusform>{n} token ya revisado como {tag}.</numerusform>
            <numerusform>{n} tokens ya revisados como {tag}.</numerusform>
        </translation>
    </message>
    <message>
        <source>Values of other layers that this contradicts will be flagged and counted.</source>
        <translation>Se señalarán y contarán los valores de otras capas que esto contradiga.</translation>
    </message>
    <message numerus="yes">
        <source>This contradicts {n} value(s) in other layers, to be flagged.</source>
        <translation>
            <numerusform>Esto contradice {n} valor de otras capas, que se señalará.</numerusform>
            <numerusform>Esto contradice {n} valores de otras capas, que se señalarán.</numerusform>
        </translation>
    </message>
    <message>
        <source>Retag ticked hits</source>
        <translation>Reetiquetar los resultados seleccionados</translation>
    </message>
    <message>
        <source>Retag</source>
        <translation>Reetiquetar</translation>
    </message>
    <message>
        <source>What the tag means</source>
        <translation>Qué significa la etiqueta</translation>
    </message>
    <message>
        <source>New tag</source>
        <translation>Etiqueta nueva</translation>
    </message>
    <message>
        <source>How to change the features</source>
        <translation>Cómo cambiar los rasgos</translation>
    </message>
    <message>
        <source>Also change &amp;checked tokens</source>
        <translation>Cambiar también los &amp;revisados</translation>
    </message>
    <message>
        <source>What will change</source>
        <translation>Qué cambiará</translation>
    </message>
    <message>
        <source>Tokens to retag</source>
        <translation>Tokens por reetiquetar</translation>
    </message>
    <message>
        <source>Becomes</source>
        <translation>Pasa a ser</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Estado</translation>
    </message>
    <message numerus="yes">
        <source>The {layer} of {n} ticked hit(s):</source>
        <translation>
            <numerusform>{layer} de {n} resultado:</numerusform>
            <numerusform>{layer} de {n} resultados:</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Tag {n} ticked hit(s) as</source>
        <translation>
            <numerusform>Etiquetar {n} resultado como</numerusform>
            <numerusform>Etiquetar {n} resultados como</numerusform>
        </translation>
    </message>
    <message>
        <source>One step: {key} takes it all back.</source>
        <translation>Un solo paso: {key} lo deshace todo.</translation>
    </message>
    <message>
        <source>Type only the feature&apos;s name, {name}: it is removed whatever its value.</source>
        <translation>Escribe solo el nombre del rasgo, {name}: se quita sea cual sea su valor.</translation>
    </message>
    <message>
        <source>a new value</source>
        <translation>un valor nuevo</translation>
    </message>
    <message>
        <source>a new tag</source>
        <translation>una etiqueta nueva</translation>
    </message>
    <message>
        <source>Type the feature, to see what would change.</source>
        <translation>Escribe el rasgo para ver qué cambiaría.</translation>
    </message>
    <message>
        <source>Type the value that these tokens should have, to see what would change.</source>
        <translation>Escribe el valor que deben tener estos tokens para ver qué cambiaría.</translation>
    </message>
    <message>
        <source>Type the tag that these tokens should have, to see what would change.</source>
        <translation>Escribe la etiqueta que deben tener estos tokens para ver qué cambiaría.</translation>
    </message>
    <message>
        <source>Nothing would change.</source>
        <translation>No cambiaría nada.</translation>
    </message>
    <message>
        <source>To overrule earlier decisions, tick “Also change checked tokens”.</source>
        <translation>Para anular decisiones anteriores, activa “Cambiar también los revisados”.</translation>
    </message>
    <message numerus="yes">
        <source>Gave {n} token(s) {tag}.</source>
        <translation>
            <numerusform>Se ha puesto {tag} a {n} token.</numerusform>
            <numerusform>Se ha puesto {tag} a {n} tokens.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Tagged {n} token(s) as {tag}.</source>
        <translation>
            <numerusform>Se ha etiquetado {n} token como {tag}.</numerusform>
            <numerusform>Se han etiquetado {n} tokens como {tag}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Flagged {n} contradicted value(s) in other layers.</source>
        <translation>
            <numerusform>Se ha señalado {n} valor en contradicción en otras capas.</numerusform>
            <numerusform>Se han señalado {n} valores en contradicción en otras capas.</numerusform>
        </translation>
    </message>
    <message>
        <source>{key} takes it back.</source>
        <translation>{key} lo deshace.</translation>
    </message>
    <message>
        <source>Retagging</source>
        <translation>Reetiquetando</translation>
    </message>
    <message>
        <source>What follows the word</source>
        <translation>Lo que sigue a la palabra</translation>
    </message>
    <message>
        <source>What follows it and what comes before it</source>
        <translation>Lo que la sigue y lo que la precede</translation>
    </message>
    <message>
        <source>As rare words: best for a large dictionary (Good-Turing)</source>
        <translation>Como palabras raras: para diccionarios grandes (Good-Turing)</translation>
    </message>
    <message>
        <source>As one occurrence each (Adding One)</source>
        <translation>Como una aparición cada una (Adding One)</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>Ajustes</translation>
    </message>
    <message>
        <source>As the system</source>
        <translation>El del sistema</translation>
    </message>
    <message>
        <source>A tag depends on the &amp;two tags before it, not one</source>
        <translation>Una etiqueta depende de las dos an&amp;teriores, no de una</translation>
    </message>
    <message>
        <source>A &amp;word depends on the tag before its own too</source>
        <translation>Una &amp;palabra depende también de la etiqueta anterior</translation>
    </message>
    <message>
        <source>None. With a number above 0, the model picks the words and lists them here.</source>
        <translation>Ninguna. Con un número mayor que 0, el modelo elige las palabras y las muestra aquí.</translation>
    </message>
    <message>
        <source>Dictionaries</source>
        <translation>Diccionarios</translation>
    </message>
    <message>
        <source>&amp;Add…</source>
        <translation>Aña&amp;dir…</translation>
    </message>
    <message>
        <source>Your &amp;name, for the history</source>
        <translation>Tu &amp;nombre, para el historial</translation>
    </message>
    <message>
        <source>&amp;Model</source>
        <translation>&amp;Modelo</translation>
    </message>
    <message>
        <source>The model learns separately about words that behave unlike others with their tag.</source>
        <translation>El modelo aprende por separado las palabras que no se comportan como las demás de su etiqueta.</translation>
    </message>
    <message>
        <source>&amp;Special words, at most</source>
        <translation>Máximo de palabras e&amp;speciales</translation>
    </message>
    <message>
        <source>Learn &amp;for each</source>
        <translation>&amp;Aprender de cada una</translation>
    </message>
    <message>
        <source>Words &amp;chosen</source>
        <translation>Palabras &amp;elegidas</translation>
    </message>
    <message>
        <source>Count their entr&amp;ies</source>
        <translation>&amp;Contar sus entradas</translation>
    </message>
    <message numerus="yes">
        <source>{name} ({n} entries)</source>
        <translation>
            <numerusform>{name} ({n} entrada)</numerusform>
            <numerusform>{name} ({n} entradas)</numerusform>
        </translation>
    </message>
    <message>
        <source>Add a list of words with their possible tags.</source>
        <translation>Añade una lista de palabras con sus posibles etiquetas.</translation>
    </message>
    <message>
        <source>The project does not use these tags of the dictionary, so their entries are idle: {listed}</source>
        <translation>El proyecto no usa estas etiquetas del diccionario, así que sus entradas no tienen efecto: {listed}</translation>
    </message>
    <message>
        <source>Add a dictionary</source>
        <translation>Añadir un diccionario</translation>
    </message>
    <message>
        <source>Reading the dictionary</source>
        <translation>Leyendo el diccionario</translation>
    </message>
    <message>
        <source>The language changes when you next start Tagproof.</source>
        <translation>El idioma cambiará la próxima vez que abras Tagproof.</translation>
    </message>
    <message>
        <source>Start a project</source>
        <translation>Empezar un proyecto</translation>
    </message>
    <message>
        <source>Start the project</source>
        <translation>Empezar el proyecto</translation>
    </message>
    <message>
        <source>Choose another place…</source>
        <translation>Elegir otro lugar…</translation>
    </message>
    <message numerus="yes">
        <source>Start a project from “{name}” and {n} more?</source>
        <translation>
            <numerusform>¿Empezar un proyecto con “{name}” y {n} más?</numerusform>
            <numerusform>¿Empezar un proyecto con “{name}” y {n} más?</numerusform>
        </translation>
    </message>
    <message>
        <source>Start a project from “{name}”?</source>
        <translation>¿Empezar un proyecto con “{name}”?</translation>
    </message>
    <message>
        <source>It will be saved as “{name}” in {parent}.</source>
        <translation>Se guardará como “{name}” en {parent}.</translation>
    </message>
    <message>
        <source>It cannot be saved beside your files, since that folder cannot be written to.</source>
        <translation>No se puede guardar junto a tus archivos, porque no se puede escribir en esa carpeta.</translation>
    </message>
    <message>
        <source>A project keeps your corrections, and your own files stay as they are.</source>
        <translation>Un proyecto guarda tus correcciones, y tus archivos quedan como están.</translation>
    </message>
    <message>
        <source>Edit tag</source>
        <translation>Editar etiqueta</translation>
    </message>
    <message>
        <source>Add tag</source>
        <translation>Añadir etiqueta</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>Guardar</translation>
    </message>
    <message>
        <source>&amp;Tag</source>
        <translation>&amp;Etiqueta</translation>
    </message>
    <message>
        <source>&amp;Description</source>
        <translation>&amp;Descripción</translation>
    </message>
    <message>
        <source>&amp;Key</source>
        <translation>&amp;Tecla</translation>
    </message>
    <message>
        <source>Pressed in the text, the key gives this tag at once. It may stay empty.</source>
        <translation>Pulsada en el texto, la tecla pone esta etiqueta al instante. Puede quedar vacía.</translation>
    </message>
    <message>
        <source>{owner} has this key now, and will lose it.</source>
        <translation>{owner} tiene ahora esta tecla y la perderá.</translation>
    </message>
    <message>
        <source>The tagset has {tag} already. Choose it in the list to edit it.</source>
        <translation>El etiquetario ya tiene {tag}. Elígela en la lista para editarla.</translation>
    </message>
    <message>
        <source>Rename or merge</source>
        <translation>Renombrar o fusionar</translation>
    </message>
    <message>
        <source>Rename</source>
        <translation>Renombrar</translation>
    </message>
    <message>
        <source>New name</source>
        <translation>Nombre nuevo</translation>
    </message>
    <message>
        <source>A new name for {old}, or the tag to merge it into:</source>
        <translation>Un nombre nuevo para {old}, o la etiqueta con la que fusionarla:</translation>
    </message>
    <message>
        <source>Merge</source>
        <translation>Fusionar</translation>
    </message>
    <message>
        <source>{new} exists, so every {old} will become {new}.</source>
        <translation>{new} ya existe, así que cada {old} pasará a ser {new}.</translation>
    </message>
    <message>
        <source>It changes in every document.</source>
        <translation>Cambia en todos los documentos.</translation>
    </message>
    <message>
        <source>Each token keeps its status, and {key} takes it all back.</source>
        <translation>Cada token conserva su estado, y {key} lo deshace todo.</translation>
    </message>
    <message>
        <source>Renaming {old}</source>
        <translation>Renombrando {old}</translation>
    </message>
    <message>
        <source>Every {old} is now {new}.</source>
        <translation>Cada {old} es ahora {new}.</translation>
    </message>
    <message>
        <source>yours</source>
        <translation>tuyo</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s), {decided:,} decided, {flagged:,} flagged</source>
        <translation>
            <numerusform>{n} token; decididos: {decided:,}; señalados: {flagged:,}</numerusform>
            <numerusform>{n} tokens; decididos: {decided:,}; señalados: {flagged:,}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} flagged</source>
        <translation>
            <numerusform>{n} señalado</numerusform>
            <numerusform>{n} señalados</numerusform>
        </translation>
    </message>
    <message>
        <source>done</source>
        <translation>terminado</translation>
    </message>
    <message>
        <source>none flagged</source>
        <translation>sin señalados</translation>
    </message>
    <message>
        <source>{left} · {share} decided</source>
        <translation>{left} · {share} decidido</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s), {left}</source>
        <translation>
            <numerusform>{n} token, {left}</numerusform>
            <numerusform>{n} tokens, {left}</numerusform>
        </translation>
    </message>
    <message>
        <source>Documents</source>
        <translation>Documentos</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>Sí</translation>
    </message>
    <message>
        <source>no features</source>
        <translation>sin rasgos</translation>
    </message>
    <message>
        <source>in place of all its features</source>
        <translation>en lugar de todos sus rasgos</translation>
    </message>
    <message>
        <source>remove {item}</source>
        <translation>quitar {item}</translation>
    </message>
    <message>
        <source>“{item}” is not usual with {tag}. Add it all the same?</source>
        <translation>“{item}” no es habitual con {tag}. ¿Añadirlo de todos modos?</translation>
    </message>
    <message>
        <source>“{item}” is a new feature. Add it to this project?</source>
        <translation>“{item}” es un rasgo nuevo. ¿Añadirlo a este proyecto?</translation>
    </message>
    <message>
        <source>in the control list</source>
        <translation>en la lista de control</translation>
    </message>
    <message>
        <source>in the text</source>
        <translation>en el texto</translation>
    </message>
    <message>
        <source>in a dictionary</source>
        <translation>en un diccionario</translation>
    </message>
    <message>
        <source>“{lemma}” is not in the control list. Add it all the same?</source>
        <translation>“{lemma}” no está en la lista de control. ¿Añadirlo de todos modos?</translation>
    </message>
    <message>
        <source>new</source>
        <translation>nuevo</translation>
    </message>
    <message>
        <source>none</source>
        <translation>nada</translation>
    </message>
    <message>
        <source>position {number}</source>
        <translation>posición {number}</translation>
    </message>
    <message>
        <source>A pretrained language model (an encoder) can spare you much of the checking. It runs on this computer, and you are asked before anything is downloaded.</source>
        <translation>Un modelo de lenguaje preentrenado (un codificador) puede ahorrarte gran parte de la revisión. Funciona en este ordenador, y se te pregunta antes de descargar nada.</translation>
    </message>
    <message>
        <source>Download</source>
        <translation>Descarga</translation>
    </message>
    <message>
        <source>Switch it on…</source>
        <translation>Activarlo…</translation>
    </message>
    <message>
        <source>No, thanks</source>
        <translation>No, gracias</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>Fetch it…</source>
        <translation>Descargarlo…</translation>
    </message>
    <message>
        <source>Choose its folder…</source>
        <translation>Elegir su carpeta…</translation>
    </message>
    <message>
        <source>Switch it off</source>
        <translation>Desactivarlo</translation>
    </message>
    <message>
        <source>{key} brings the keyboard here.</source>
        <translation>{key} trae aquí el teclado.</translation>
    </message>
    <message>
        <source>Downloading {title}: {done} of {size}.</source>
        <translation>Descargando {title}: {done} de {size}.</translation>
    </message>
    <message>
        <source>Starting the encoder {title}…</source>
        <translation>Iniciando el codificador {title}…</translation>
    </message>
    <message>
        <source>You can switch an encoder on at any time under Settings.</source>
        <translation>Puedes activar un codificador cuando quieras en Ajustes.</translation>
    </message>
    <message>
        <source>Looking up the encoder</source>
        <translation>Buscando el codificador</translation>
    </message>
    <message>
        <source>not stated; see the page of this model there</source>
        <translation>no consta; consulta allí la página de este modelo</translation>
    </message>
    <message>
        <source>Download {name} from Hugging Face?

Size: {size}
Licence: {licence}

You can work on meanwhile. None of your text leaves this computer.</source>
        <translation>¿Descargar {name} de Hugging Face?

Tamaño: {size}
Licencia: {licence}

Mientras tanto puedes seguir trabajando. Tu texto no sale de este ordenador.</translation>
    </message>
    <message>
        <source>The encoder is off. What it has encoded is kept for another time.</source>
        <translation>El codificador está desactivado. Lo que ha codificado se guarda para otra ocasión.</translation>
    </message>
    <message>
        <source>The encoder {title} is on.</source>
        <translation>El codificador {title} está activado.</translation>
    </message>
    <message>
        <source>Cancelling…</source>
        <translation>Cancelando…</translation>
    </message>
    <message>
        <source>That key did nothing, because Tagproof was busy ({title}).</source>
        <translation>Esa tecla no ha hecho nada, porque Tagproof estaba ocupado ({title}).</translation>
    </message>
    <message>
        <source>Enter</source>
        <comment>the key</comment>
        <translation>Intro</translation>
    </message>
    <message>
        <source>English</source>
        <comment>Put the name of your own language here, for the list of languages.</comment>
        <translatorcomment>This whole translation was made by a language model (Claude). No Spanish speaker has reviewed it.</translatorcomment>
        <translation>Español (traducido por un modelo / translated by a model)</translation>
    </message>
    <message>
        <source>Toolbar</source>
        <translation>Barra de herramientas</translation>
    </message>
    <message>
        <source>Open re&amp;cent</source>
        <translation>Abrir un pr&amp;oyecto reciente</translation>
    </message>
    <message>
        <source>&amp;Rows</source>
        <translation>&amp;Filas</translation>
    </message>
    <message>
        <source>Lan&amp;guage</source>
        <translation>&amp;Idioma</translation>
    </message>
    <message>
        <source>Edit {layer}</source>
        <translation>Editar {layer}</translation>
    </message>
    <message>
        <source>None yet</source>
        <translation>Ninguno todavía</translation>
    </message>
    <message>
        <source>Least certain first</source>
        <translation>Más dudosos primero</translation>
    </message>
    <message>
        <source>Reading order</source>
        <translation>Orden de lectura</translation>
    </message>
    <message>
        <source>Every token</source>
        <translation>Todos los tokens</translation>
    </message>
    <message>
        <source>Review order</source>
        <translation>Orden de revisión</translation>
    </message>
    <message>
        <source>How to go back to an answer</source>
        <translation>Cómo volver a una respuesta</translation>
    </message>
    <message>
        <source>The newest first. In the text, {key} steps back through them and {key2} forward.</source>
        <translation>Las más recientes primero. En el texto, {key} retrocede por ellas y {key2} avanza.</translation>
    </message>
    <message>
        <source>Recent answers</source>
        <translation>Respuestas recientes</translation>
    </message>
    <message>
        <source>The tokens that you decide will be listed here.</source>
        <translation>Aquí aparecerán los tokens que decidas.</translation>
    </message>
    <message>
        <source>When</source>
        <translation>Cuándo</translation>
    </message>
    <message>
        <source>Answer</source>
        <translation>Respuesta</translation>
    </message>
    <message>
        <source>sentence confirmed</source>
        <translation>oración confirmada</translation>
    </message>
    <message>
        <source>kept</source>
        <translation>se mantiene</translation>
    </message>
    <message>
        <source>instead of {shown}</source>
        <translation>en lugar de {shown}</translation>
    </message>
    <message>
        <source>typed</source>
        <translation>escrita</translation>
    </message>
    <message>
        <source>An audit looks for mistakes among the tags that are already there, by holding each one against the rest of the project. Press Run audit; you can go on working meanwhile.</source>
        <translation>Una auditoría busca errores entre las etiquetas que ya hay, contrastando cada una con el resto del proyecto. Pulsa Auditar; mientras tanto puedes seguir trabajando.</translation>
    </message>
    <message>
        <source>Auditing. You can go on working meanwhile.</source>
        <translation>Auditando. Mientras tanto puedes seguir trabajando.</translation>
    </message>
    <message>
        <source>No tag looks suspect. A spot check, under Quality, measures what an audit cannot see.</source>
        <translation>Ninguna etiqueta parece sospechosa. Un muestreo, en Calidad, mide lo que una auditoría no puede ver.</translation>
    </message>
    <message>
        <source>Score</source>
        <translation>Puntos</translation>
    </message>
    <message>
        <source>Suspicions</source>
        <translation>Sospechas</translation>
    </message>
    <message>
        <source>Proposed</source>
        <translation>Propuesta</translation>
    </message>
    <message>
        <source>Run audit</source>
        <translation>Auditar</translation>
    </message>
    <message>
        <source>Audit</source>
        <translation>Auditoría</translation>
    </message>
    <message>
        <source>At most</source>
        <translation>Máximo</translation>
    </message>
    <message>
        <source>The most suspicions to list</source>
        <translation>Máximo de sospechas que mostrar</translation>
    </message>
    <message>
        <source>Skip checked tokens</source>
        <translation>Omitir revisados</translation>
    </message>
    <message>
        <source>What the audit found</source>
        <translation>Lo que ha encontrado la auditoría</translation>
    </message>
    <message>
        <source>Why this tag is suspect</source>
        <translation>Por qué es sospechosa esta etiqueta</translation>
    </message>
    <message>
        <source>Conflicting examples</source>
        <translation>Ejemplos en contra</translation>
    </message>
    <message>
        <source>The same word elsewhere</source>
        <translation>La misma palabra en otros sitios</translation>
    </message>
    <message>
        <source>This word has the proposed tag nowhere else.</source>
        <translation>Esta palabra no tiene la etiqueta propuesta en ningún otro sitio.</translation>
    </message>
    <message numerus="yes">
        <source>{n} value(s)</source>
        <translation>
            <numerusform>{n} valor</numerusform>
            <numerusform>{n} valores</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} tag(s)</source>
        <translation>
            <numerusform>{n} etiqueta</numerusform>
            <numerusform>{n} etiquetas</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The {n} most suspect of {tags}.</source>
        <translation>
            <numerusform>La {n} mayor sospecha entre {tags}.</numerusform>
            <numerusform>Las {n} mayores sospechas entre {tags}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} suspicion(s) among {tags}.</source>
        <translation>
            <numerusform>{n} sospecha entre {tags}.</numerusform>
            <numerusform>{n} sospechas entre {tags}.</numerusform>
        </translation>
    </message>
    <message>
        <source>Threshold</source>
        <translation>Umbral</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Buscar</translation>
    </message>
    <message>
        <source>Lexicon</source>
        <translation>Léxico</translation>
    </message>
    <message>
        <source>Compare</source>
        <translation>Comparar</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>Notas</translation>
    </message>
    <message>
        <source>Answers</source>
        <translation>Respuestas</translation>
    </message>
    <message>
        <source>History</source>
        <translation>Historial</translation>
    </message>
    <message>
        <source>Tagset</source>
        <translation>Etiquetario</translation>
    </message>
    <message>
        <source>Quality</source>
        <translation>Calidad</translation>
    </message>
    <message>
        <source>Team</source>
        <translation>Equipo</translation>
    </message>
    <message>
        <source>Choose the whole project or one document, then Compare with… to pick a second person&apos;s project or file that has the same text.</source>
        <translation>Elige todo el proyecto o un documento y pulsa Comparar con… para escoger un proyecto o archivo de otra persona con el mismo texto.</translation>
    </message>
    <message>
        <source>Import a tagged document first. Then compare it here with a second person&apos;s version.</source>
        <translation>Importa primero un documento etiquetado. Luego compáralo aquí con la versión de otra persona.</translation>
    </message>
    <message>
        <source>No token can be compared in this layer. Choose another.</source>
        <translation>En esta capa no se puede comparar ningún token. Elige otra.</translation>
    </message>
    <message numerus="yes">
        <source>… ({n} tokens)</source>
        <translation>
            <numerusform>… ({n} token)</numerusform>
            <numerusform>… ({n} tokens)</numerusform>
        </translation>
    </message>
    <message>
        <source>Disagreements</source>
        <translation>Desacuerdos</translation>
    </message>
    <message>
        <source>Yours</source>
        <translation>Tuya</translation>
    </message>
    <message>
        <source>Theirs</source>
        <translation>Suya</translation>
    </message>
    <message>
        <source>What to compare</source>
        <translation>Qué comparar</translation>
    </message>
    <message>
        <source>Compare with…</source>
        <translation>Comparar con…</translation>
    </message>
    <message>
        <source>Comparison</source>
        <translation>Comparación</translation>
    </message>
    <message>
        <source>Confusions</source>
        <translation>Confusiones</translation>
    </message>
    <message>
        <source>Tokens</source>
        <translation>Tokens</translation>
    </message>
    <message>
        <source>The two versions agree on every tag that was compared.</source>
        <translation>Las dos versiones coinciden en todas las etiquetas comparadas.</translation>
    </message>
    <message>
        <source>Differences between the texts</source>
        <translation>Diferencias entre los textos</translation>
    </message>
    <message>
        <source>Difference</source>
        <translation>Diferencia</translation>
    </message>
    <message>
        <source>Your words</source>
        <translation>Tus palabras</translation>
    </message>
    <message>
        <source>Their words</source>
        <translation>Sus palabras</translation>
    </message>
    <message>
        <source>Both versions have the same tokens and sentences.</source>
        <translation>Ambas versiones tienen los mismos tokens y oraciones.</translation>
    </message>
    <message>
        <source>Parts of the comparison</source>
        <translation>Partes de la comparación</translation>
    </message>
    <message>
        <source>The whole project</source>
        <translation>Todo el proyecto</translation>
    </message>
    <message>
        <source>The other annotator&apos;s file or project</source>
        <translation>Archivo o proyecto del otro anotador</translation>
    </message>
    <message>
        <source>Comparing with {name}…</source>
        <translation>Comparando con {name}…</translation>
    </message>
    <message>
        <source>The last comparison did not have this layer. Choose Compare with… again.</source>
        <translation>La última comparación no tenía esta capa. Elige de nuevo Comparar con…</translation>
    </message>
    <message>
        <source>Disagreements ({count:,})</source>
        <translation>Desacuerdos ({count:,})</translation>
    </message>
    <message>
        <source>Differences between the texts ({count:,})</source>
        <translation>Diferencias entre los textos ({count:,})</translation>
    </message>
    <message>
        <source>Confusions ({count:,})</source>
        <translation>Confusiones ({count:,})</translation>
    </message>
    <message>
        <source>Yours {own}, theirs {other}</source>
        <translation>Tuya {own}, suya {other}</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) tagged in both</source>
        <translation>
            <numerusform>{n} token etiquetado en ambos</numerusform>
            <numerusform>{n} tokens etiquetados en ambos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) decided by both</source>
        <translation>
            <numerusform>{n} token decidido por ambos</numerusform>
            <numerusform>{n} tokens decididos por ambos</numerusform>
        </translation>
    </message>
    <message>
        <source>Agreement {share}</source>
        <translation>Acuerdo {share}</translation>
    </message>
    <message>
        <source>Cohen&apos;s kappa {kappa:.3f}</source>
        <translation>Kappa de Cohen {kappa:.3f}</translation>
    </message>
    <message numerus="yes">
        <source>All layers together: {share} of {n} token(s)</source>
        <translation>
            <numerusform>Todas las capas juntas: {share} de {n} token</numerusform>
            <numerusform>Todas las capas juntas: {share} de {n} tokens</numerusform>
        </translation>
    </message>
    <message>
        <source>not decided by both</source>
        <translation>sin decidir por ambos</translation>
    </message>
    <message>
        <source>decided before the project was copied</source>
        <translation>con decisión anterior a la copia del proyecto</translation>
    </message>
    <message>
        <source>copied through a file</source>
        <translation>con copia mediante un archivo</translation>
    </message>
    <message>
        <source>untagged or only predicted</source>
        <translation>sin etiqueta o solo con predicción</translation>
    </message>
    <message>
        <source>of yours unaligned</source>
        <translation>sin alinear en tu versión</translation>
    </message>
    <message>
        <source>of theirs unaligned</source>
        <translation>sin alinear en la suya</translation>
    </message>
    <message>
        <source>The two seem to use different tagsets.</source>
        <translation>Parece que usan etiquetarios distintos.</translation>
    </message>
    <message>
        <source>Yours: {yours}. Theirs: {theirs}.</source>
        <translation>Tu versión: {yours}. La suya: {theirs}.</translation>
    </message>
    <message>
        <source>Their file has no statuses, so all its tags count.</source>
        <translation>Su archivo no tiene estados, así que cuentan todas sus etiquetas.</translation>
    </message>
    <message numerus="yes">
        <source>Of those compared, {n} came from a file.</source>
        <translation>
            <numerusform>De los comparados, {n} vino de un archivo.</numerusform>
            <numerusform>De los comparados, {n} vinieron de un archivo.</numerusform>
        </translation>
    </message>
    <message>
        <source>Tokens left out: {counts}.</source>
        <translation>Tokens excluidos: {counts}.</translation>
    </message>
    <message>
        <source>In one project only: {unpaired}.</source>
        <translation>Solo en un proyecto: {unpaired}.</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>Antes</translation>
    </message>
    <message>
        <source>After</source>
        <translation>Después</translation>
    </message>
    <message>
        <source>Hits</source>
        <translation>Resultados</translation>
    </message>
    <message>
        <source>Place</source>
        <translation>Lugar</translation>
    </message>
    <message>
        <source>Certainty</source>
        <translation>Certeza</translation>
    </message>
    <message>
        <source>This token is no longer in the project.</source>
        <translation>Este token ya no está en el proyecto.</translation>
    </message>
    <message>
        <source>In context</source>
        <translation>En contexto</translation>
    </message>
    <message>
        <source>Outcome</source>
        <translation>Resultado</translation>
    </message>
    <message>
        <source>Review</source>
        <translation>Revisar</translation>
    </message>
    <message>
        <source>Older than the text</source>
        <translation>Anterior al texto</translation>
    </message>
    <message>
        <source>This list was made on {made}. Words or tags have changed since.</source>
        <translation>Esta lista se hizo el {made}. Desde entonces han cambiado palabras o etiquetas.</translation>
    </message>
    <message>
        <source>Review {open_count:,}</source>
        <translation>Revisar {open_count:,}</translation>
    </message>
    <message>
        <source>Nothing has been changed yet. Every decision you make will be listed here.</source>
        <translation>Aún no se ha cambiado nada. Aquí aparecerá cada decisión que tomes.</translation>
    </message>
    <message>
        <source>No entry contains that. Clear the field to see them all.</source>
        <translation>Ninguna entrada contiene eso. Vacía el campo para verlas todas.</translation>
    </message>
    <message>
        <source>Find in the history</source>
        <translation>Buscar en el historial</translation>
    </message>
    <message>
        <source>annotator, word or tag</source>
        <translation>persona, palabra o etiqueta</translation>
    </message>
    <message>
        <source>Entries listed</source>
        <translation>Entradas mostradas</translation>
    </message>
    <message>
        <source>&amp;List its tokens</source>
        <translation>Ver sus &amp;tokens</translation>
    </message>
    <message>
        <source>Revert this e&amp;ntry</source>
        <translation>Revertir la e&amp;ntrada</translation>
    </message>
    <message>
        <source>Takes back this entry alone, and leaves later ones as they are</source>
        <translation>Anula solo esta entrada y deja las posteriores como están</translation>
    </message>
    <message>
        <source>E&amp;xport…</source>
        <translation>E&amp;xportar…</translation>
    </message>
    <message>
        <source>Who</source>
        <translation>Quién</translation>
    </message>
    <message>
        <source>What</source>
        <translation>Qué</translation>
    </message>
    <message>
        <source>Layer</source>
        <translation>Capa</translation>
    </message>
    <message>
        <source>The latest {count:,}. Scroll down for more.</source>
        <translation>Las últimas {count:,}. Baja para ver más.</translation>
    </message>
    <message numerus="yes">
        <source>{n} change(s)</source>
        <translation>
            <numerusform>{n} cambio</numerusform>
            <numerusform>{n} cambios</numerusform>
        </translation>
    </message>
    <message>
        <source>{summary}  (undone by {person}, {time})</source>
        <translation>{summary}  (deshecho por {person}, {time})</translation>
    </message>
    <message>
        <source>This entry has no place in the text.</source>
        <translation>Esta entrada no tiene lugar en el texto.</translation>
    </message>
    <message>
        <source>This entry changed no token&apos;s tag.</source>
        <translation>Esta entrada no cambió la etiqueta de ningún token.</translation>
    </message>
    <message>
        <source>Reading the entry</source>
        <translation>Leyendo la entrada</translation>
    </message>
    <message>
        <source>Reverted: {summary}.</source>
        <translation>Revertido: {summary}.</translation>
    </message>
    <message numerus="yes">
        <source>Left alone, since they were changed again: {n} token(s).</source>
        <translation>
            <numerusform>Sin tocar, por haber cambiado de nuevo: {n} token.</numerusform>
            <numerusform>Sin tocar, por haber cambiado de nuevo: {n} tokens.</numerusform>
        </translation>
    </message>
    <message>
        <source>Reverting</source>
        <translation>Revirtiendo</translation>
    </message>
    <message>
        <source>{project} history</source>
        <translation>{project} historial</translation>
    </message>
    <message>
        <source>Export the history</source>
        <translation>Exportar el historial</translation>
    </message>
    <message>
        <source>Exporting the history</source>
        <translation>Exportando el historial</translation>
    </message>
    <message>
        <source>The history is in {path}.</source>
        <translation>El historial está en {path}.</translation>
    </message>
    <message>
        <source>The layer to work on. {key} goes to the next.</source>
        <translation>La capa en la que trabajar. {key} pasa a la siguiente.</translation>
    </message>
    <message>
        <source>No word fits. Clear the fields above, or choose another status.</source>
        <translation>No encaja ninguna palabra. Vacía los campos de arriba o elige otro estado.</translation>
    </message>
    <message>
        <source>Part of a word</source>
        <translation>Parte de una palabra</translation>
    </message>
    <message>
        <source>part of a word</source>
        <translation>parte de palabra</translation>
    </message>
    <message>
        <source>Words with this tag</source>
        <translation>Palabras con esta etiqueta</translation>
    </message>
    <message>
        <source>tag</source>
        <translation>etiqueta</translation>
    </message>
    <message>
        <source>With &amp;several tags</source>
        <translation>Varia&amp;s etiquetas</translation>
    </message>
    <message>
        <source>Words listed</source>
        <translation>Palabras mostradas</translation>
    </message>
    <message>
        <source>Show &amp;occurrences</source>
        <translation>Ver aparici&amp;ones</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>Palabras</translation>
    </message>
    <message>
        <source>Values</source>
        <translation>Valores</translation>
    </message>
    <message>
        <source>Tags</source>
        <translation>Etiquetas</translation>
    </message>
    <message>
        <source>Tagged as</source>
        <translation>Etiquetada como</translation>
    </message>
    <message>
        <source>Forms</source>
        <translation>Formas</translation>
    </message>
    <message>
        <source>Written as</source>
        <translation>Escrito como</translation>
    </message>
    <message>
        <source>Checked</source>
        <translation>Revisados</translation>
    </message>
    <message>
        <source>&amp;By {layer}</source>
        <translation>&amp;Por {layer}</translation>
    </message>
    <message>
        <source>part of a value</source>
        <translation>parte de un valor</translation>
    </message>
    <message>
        <source>form</source>
        <translation>forma</translation>
    </message>
    <message>
        <source>With &amp;several values</source>
        <translation>Vario&amp;s valores</translation>
    </message>
    <message>
        <source>With &amp;several forms</source>
        <translation>Varia&amp;s formas</translation>
    </message>
    <message numerus="yes">
        <source>{n} word(s)</source>
        <translation>
            <numerusform>{n} palabra</numerusform>
            <numerusform>{n} palabras</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{listed}, {n} token(s) in all documents</source>
        <translation>
            <numerusform>{listed}, {n} token en todos los documentos</numerusform>
            <numerusform>{listed}, {n} tokens en todos los documentos</numerusform>
        </translation>
    </message>
    <message>
        <source>no tag yet</source>
        <translation>aún sin etiqueta</translation>
    </message>
    <message>
        <source>This project has no text yet. Import some with File › Import files.</source>
        <translation>Este proyecto aún no tiene texto. Importa alguno con Archivo › Importar archivos.</translation>
    </message>
    <message>
        <source>Excel workbook, or tab- or comma-separated text (*.xlsx *.tsv *.csv)</source>
        <translation>Libro de Excel, o texto separado por tabuladores o comas (*.xlsx *.tsv *.csv)</translation>
    </message>
    <message>
        <source>Making the queue</source>
        <translation>Preparando la cola</translation>
    </message>
    <message>
        <source>No token is marked. Press {key} on a token to mark it and leave yourself a note.</source>
        <translation>No hay tokens marcados. Pulsa {key} sobre un token para marcarlo y dejarte una nota.</translation>
    </message>
    <message>
        <source>No note or marked word contains that. Clear the field to see them all.</source>
        <translation>Ninguna nota ni palabra marcada contiene eso. Vacía el campo para verlas todas.</translation>
    </message>
    <message>
        <source>Find in notes</source>
        <translation>Buscar en las notas</translation>
    </message>
    <message>
        <source>find in notes</source>
        <translation>buscar en las notas</translation>
    </message>
    <message>
        <source>Marks listed</source>
        <translation>Marcas mostradas</translation>
    </message>
    <message>
        <source>Edit &amp;note…</source>
        <translation>Editar &amp;nota…</translation>
    </message>
    <message>
        <source>Rem&amp;ove mark</source>
        <translation>Quitar &amp;marca</translation>
    </message>
    <message>
        <source>Delete in the table</source>
        <translation>Supr en la tabla</translation>
    </message>
    <message>
        <source>Review as a &amp;queue</source>
        <translation>Revisar en &amp;cola</translation>
    </message>
    <message>
        <source>Marked tokens</source>
        <translation>Tokens marcados</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>Nota</translation>
    </message>
    <message numerus="yes">
        <source>{n} mark(s)</source>
        <translation>
            <numerusform>{n} marca</numerusform>
            <numerusform>{n} marcas</numerusform>
        </translation>
    </message>
    <message>
        <source>The note on “{word}”:</source>
        <translation>La nota sobre “{word}”:</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>Progreso</translation>
    </message>
    <message>
        <source>Spot check</source>
        <translation>Muestreo</translation>
    </message>
    <message>
        <source>Learning curve</source>
        <translation>Aprendizaje</translation>
    </message>
    <message>
        <source>Models</source>
        <translation>Modelos</translation>
    </message>
    <message>
        <source>While the curve still rises, more checked text will improve the model.</source>
        <translation>Mientras la curva siga subiendo, más texto revisado mejorará el modelo.</translation>
    </message>
    <message>
        <source>Rows are your tags, columns the model&apos;s. Click a cell, or press Enter, for its tokens.</source>
        <translation>Las filas son tus etiquetas y las columnas, las del modelo. Haz clic en una celda, o pulsa Intro, para ver sus tokens.</translation>
    </message>
    <message>
        <source>A model is tied when it falls short of the highest accuracy by no more than the margin (±). “Out of reach” means that over 1% of the tokens are wrong and flagged at no threshold.</source>
        <translation>Un modelo empata cuando queda por debajo de la mayor exactitud en no más que el margen (±). “Inalcanzable” significa que más del 1% de los tokens están mal y no se señalan con ningún umbral.</translation>
    </message>
    <message>
        <source>Press Measure to train models on parts of this project and test them on the rest. That gives the learning curve, the confusion matrix and the models compared.</source>
        <translation>Pulsa Medir para entrenar modelos con partes de este proyecto y probarlos con el resto. Así se obtienen la curva de aprendizaje, la matriz de confusión y la comparación de modelos.</translation>
    </message>
    <message>
        <source>Sections</source>
        <translation>Secciones</translation>
    </message>
    <message>
        <source>Save report…</source>
        <translation>Guardar informe…</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>Medir</translation>
    </message>
    <message>
        <source>Measuring the models</source>
        <translation>Midiendo los modelos</translation>
    </message>
    <message>
        <source>{layer} alone</source>
        <translation>solo {layer}</translation>
    </message>
    <message>
        <source>Too little evidence: too few sentences had {name} throughout.</source>
        <translation>Faltan datos: muy pocas oraciones tenían {name} de principio a fin.</translation>
    </message>
    <message>
        <source>The project has changed since.</source>
        <translation>El proyecto ha cambiado desde entonces.</translation>
    </message>
    <message>
        <source>Training and testing models. You can go on working meanwhile.</source>
        <translation>Entrenando y probando modelos. Mientras tanto puedes seguir trabajando.</translation>
    </message>
    <message>
        <source>Measure again</source>
        <translation>Medir de nuevo</translation>
    </message>
    <message>
        <source>Save the quality report</source>
        <translation>Guardar el informe de calidad</translation>
    </message>
    <message>
        <source>{project}-quality</source>
        <translation>{project}-calidad</translation>
    </message>
    <message>
        <source>Web page (*.html)</source>
        <translation>Página web (*.html)</translation>
    </message>
    <message>
        <source>Saved the report as {path}.</source>
        <translation>El informe se ha guardado como {path}.</translation>
    </message>
    <message>
        <source>Measuring the models for the report</source>
        <translation>Midiendo los modelos para el informe</translation>
    </message>
    <message>
        <source>Import some text, and this shows how far its checking has come.</source>
        <translation>Importa algún texto y aquí verás cuánto ha avanzado su revisión.</translation>
    </message>
    <message>
        <source>checked</source>
        <translation>revisado</translation>
    </message>
    <message>
        <source>partly checked</source>
        <translation>revisado en parte</translation>
    </message>
    <message>
        <source>imported</source>
        <translation>importado</translation>
    </message>
    <message>
        <source>draft</source>
        <translation>borrador</translation>
    </message>
    <message>
        <source>raw</source>
        <comment>a text that came without tags</comment>
        <translation>sin etiquetar</translation>
    </message>
    <message>
        <source>Progress by document</source>
        <translation>Progreso por documento</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) in {scope}</source>
        <translation>
            <numerusform>{n} token en {scope}</numerusform>
            <numerusform>{n} tokens en {scope}</numerusform>
        </translation>
    </message>
    <message>
        <source>By the estimate, {share} are right now in {layer}.</source>
        <translation>Según la estimación, ahora es correcto {share} en {layer}.</translation>
    </message>
    <message>
        <source>By the estimate, {share} are right now in all layers ({each}).</source>
        <translation>Según la estimación, ahora es correcto {share} en todas las capas ({each}).</translation>
    </message>
    <message>
        <source>By the estimate, {share} are right now.</source>
        <translation>Según la estimación, ahora es correcto {share}.</translation>
    </message>
    <message>
        <source>Every token is checked. An audit may still find slips.</source>
        <translation>Todos los tokens están revisados. Una auditoría aún puede encontrar descuidos.</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) still flagged.</source>
        <translation>
            <numerusform>Queda {n} token señalado.</numerusform>
            <numerusform>Quedan {n} tokens señalados.</numerusform>
        </translation>
    </message>
    <message>
        <source>No token is flagged.</source>
        <translation>No hay tokens señalados.</translation>
    </message>
    <message>
        <source>No token is flagged, but without an estimate the goal may not be met.</source>
        <translation>No hay tokens señalados, pero sin una estimación puede que no se cumpla la meta.</translation>
    </message>
    <message>
        <source>No token is flagged, but the estimate is short of the goal.</source>
        <translation>No hay tokens señalados, pero la estimación no llega a la meta.</translation>
    </message>
    <message>
        <source>The goal of {share} is reached.</source>
        <translation>Se ha alcanzado la meta del {share}.</translation>
    </message>
    <message>
        <source>The last spot check is stale. {stale} since.</source>
        <translation>El último muestreo está desfasado. {stale} desde entonces.</translation>
    </message>
    <message>
        <source>When none is left, a spot check measures the accuracy.</source>
        <translation>Cuando no quede ninguno, un muestreo mide la exactitud.</translation>
    </message>
    <message>
        <source>The last spot check found {figure}.</source>
        <translation>Resultado del último muestreo: {figure}.</translation>
    </message>
    <message>
        <source>A spot check measures the accuracy.</source>
        <translation>Un muestreo mide la exactitud.</translation>
    </message>
    <message>
        <source>A spot check deals out a random sample of the tokens that are neither flagged nor checked. From your answers it measures the accuracy of {scope}. It is best made when no token is flagged any more.</source>
        <translation>Un muestreo presenta una muestra aleatoria de los tokens que no están señalados ni revisados. Con tus respuestas mide la exactitud en {scope}. Conviene hacerlo cuando ya no quede ningún token señalado.</translation>
    </message>
    <message>
        <source>tokens</source>
        <translation>tokens</translation>
    </message>
    <message>
        <source>Size of the sample</source>
        <translation>Tamaño de la muestra</translation>
    </message>
    <message>
        <source>Draw a sample</source>
        <translation>Tomar una muestra</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>Continuar</translation>
    </message>
    <message>
        <source>Draw a new sample</source>
        <translation>Tomar otra muestra</translation>
    </message>
    <message>
        <source>The last sample is unfinished. Give it up and draw a new one?</source>
        <translation>La última muestra está sin terminar. ¿Abandonarla y tomar otra?</translation>
    </message>
    <message>
        <source>Drawing a sample</source>
        <translation>Tomando una muestra</translation>
    </message>
    <message>
        <source>A word, or a phrase with spaces between its words.
[] is any token, and brackets hold a token&apos;s conditions: in [tag=NOUN status=flagged]</source>
        <translation>Una palabra, o una secuencia con espacios entre sus palabras.
[] es cualquier token, y entre corchetes van las condiciones de un token: en [tag=NOUN status=flagged]</translation>
    </message>
    <message>
        <source>word</source>
        <translation>palabra</translation>
    </message>
    <message>
        <source>Word before</source>
        <translation>Palabra anterior</translation>
    </message>
    <message>
        <source>Tag before</source>
        <translation>Etiqueta anterior</translation>
    </message>
    <message>
        <source>Word after</source>
        <translation>Palabra siguiente</translation>
    </message>
    <message>
        <source>Tag after</source>
        <translation>Etiqueta siguiente</translation>
    </message>
    <message>
        <source>Token</source>
        <translation>Token</translation>
    </message>
    <message>
        <source>The token of the phrase to show and retag</source>
        <translation>El token de la secuencia que se muestra y se reetiqueta</translation>
    </message>
    <message>
        <source>The token of the phrase that the other fields are about, and that is retagged</source>
        <translation>El token de la secuencia al que se refieren los demás campos y que se reetiqueta</translation>
    </message>
    <message>
        <source>Rege&amp;x</source>
        <translation>Rege&amp;x</translation>
    </message>
    <message>
        <source>&amp;Case</source>
        <translation>&amp;Mayús.</translation>
    </message>
    <message>
        <source>Regular expressions</source>
        <translation>Expresiones regulares</translation>
    </message>
    <message>
        <source>Read each field as a regular expression for the whole word or tag: .*ing</source>
        <translation>Lee cada campo como expresión regular para toda la palabra o etiqueta: .*ndo</translation>
    </message>
    <message>
        <source>Match case</source>
        <translation>Distinguir mayúsculas</translation>
    </message>
    <message>
        <source>Tell capitals from small letters</source>
        <translation>Distingue mayúsculas de minúsculas</translation>
    </message>
    <message>
        <source>word or phrase</source>
        <translation>palabra o secuencia</translation>
    </message>
    <message>
        <source>Features that the token has, whatever its others: Case=Abl Number=Sing</source>
        <translation>Rasgos que tiene el token, sean cuales sean los demás: Case=Abl Number=Sing</translation>
    </message>
    <message>
        <source>Documents being worked on</source>
        <translation>Documentos en curso</translation>
    </message>
    <message>
        <source>Documents that the figures are about</source>
        <translation>Documentos a los que se refieren las cifras</translation>
    </message>
    <message>
        <source>The figures are about one document, or about all that were not imported as checked.</source>
        <translation>Las cifras se refieren a un documento, o a todos los que no se importaron como revisados.</translation>
    </message>
    <message>
        <source>Type a word or a tag, or choose a status, to see every occurrence in its context.
Then tick the wrong ones and retag them together.</source>
        <translation>Escribe una palabra o una etiqueta, o elige un estado, para ver cada aparición en su contexto.
Luego selecciona las erróneas y reetiquétalas a la vez.</translation>
    </message>
    <message>
        <source>&amp;All</source>
        <translation>&amp;Todos</translation>
    </message>
    <message>
        <source>Hits found</source>
        <translation>Resultados encontrados</translation>
    </message>
    <message>
        <source>Tick all hits</source>
        <translation>Seleccionar todos los resultados</translation>
    </message>
    <message>
        <source>Tick all hits or none ({key} in the table). Space ticks one.</source>
        <translation>Selecciona todos los resultados o ninguno ({key} en la tabla). Espacio selecciona uno.</translation>
    </message>
    <message>
        <source>Retag t&amp;icked…</source>
        <translation>Reetiquetar &amp;selección…</translation>
    </message>
    <message>
        <source>{key} in the table</source>
        <translation>{key} en la tabla</translation>
    </message>
    <message>
        <source>Ex&amp;port hits…</source>
        <translation>Ex&amp;portar…</translation>
    </message>
    <message>
        <source>Writes the ticked hits as a table for spreadsheets</source>
        <translation>Escribe los resultados seleccionados como tabla para hojas de cálculo</translation>
    </message>
    <message>
        <source>None of these tokens is left in the project. Type a word to search for others.</source>
        <translation>Ya no queda ninguno de estos tokens en el proyecto. Escribe una palabra para buscar otros.</translation>
    </message>
    <message>
        <source>Nothing matches. A pattern must cover the whole word or tag: put .* where more may stand.</source>
        <translation>No hay coincidencias. Un patrón debe abarcar toda la palabra o etiqueta: pon .* donde pueda haber más.</translation>
    </message>
    <message>
        <source>Nothing matches. Each field is a whole word or tag: for part of one, tick Regex and try .*ing</source>
        <translation>No hay coincidencias. Cada campo es una palabra o etiqueta entera: para una parte, activa Regex y prueba .*ndo</translation>
    </message>
    <message numerus="yes">
        <source>{n} hit(s), {ticked:,} ticked</source>
        <translation>
            <numerusform>{n} resultado; selección: {ticked:,}</numerusform>
            <numerusform>{n} resultados; selección: {ticked:,}</numerusform>
        </translation>
    </message>
    <message>
        <source>Searching…</source>
        <translation>Buscando…</translation>
    </message>
    <message>
        <source>Search hits</source>
        <translation>Resultados de la búsqueda</translation>
    </message>
    <message>
        <source>{project} hits</source>
        <translation>{project} resultados</translation>
    </message>
    <message>
        <source>Export the ticked hits</source>
        <translation>Exportar los resultados seleccionados</translation>
    </message>
    <message>
        <source>Exporting the hits</source>
        <translation>Exportando los resultados</translation>
    </message>
    <message numerus="yes">
        <source>Wrote {n} hit(s) to {path}.</source>
        <translation>
            <numerusform>Se ha escrito {n} resultado en {path}.</numerusform>
            <numerusform>Se han escrito {n} resultados en {path}.</numerusform>
        </translation>
    </message>
    <message>
        <source>Accuracy on unseen text, by tokens learned</source>
        <translation>Exactitud en texto no visto, según los tokens aprendidos</translation>
    </message>
    <message>
        <source>(none)</source>
        <comment>where the model chose no value</comment>
        <translation>(ninguno)</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) tagged {given}, where the model chose {predicted}</source>
        <translation>
            <numerusform>{n} token con la etiqueta {given}, donde el modelo eligió {predicted}</numerusform>
            <numerusform>{n} tokens con la etiqueta {given}, donde el modelo eligió {predicted}</numerusform>
        </translation>
    </message>
    <message>
        <source>Confusion matrix</source>
        <translation>Matriz de confusión</translation>
    </message>
    <message>
        <source>Tagged {given}, predicted {predicted}</source>
        <translation>Etiqueta {given}, predicción {predicted}</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>Modelo</translation>
    </message>
    <message>
        <source>Models compared</source>
        <translation>Comparación de modelos</translation>
    </message>
    <message>
        <source>{model} – in use</source>
        <translation>{model} – en uso</translation>
    </message>
    <message>
        <source>Click to sort, or press {section} in the table</source>
        <translation>Haz clic para ordenar, o pulsa {section} en la tabla</translation>
    </message>
    <message>
        <source>There are no tags yet. Load a tagset, add tags one by one, or just type them as you annotate.</source>
        <translation>Aún no hay etiquetas. Carga un etiquetario, añádelas una a una o escríbelas sin más al anotar.</translation>
    </message>
    <message>
        <source>No tag or description contains that. Clear the field to see them all.</source>
        <translation>Ninguna etiqueta ni descripción contiene eso. Vacía el campo para verlas todas.</translation>
    </message>
    <message>
        <source>Tagsets (*.tsv *.txt *.csv);;All files (*)</source>
        <translation>Etiquetarios (*.tsv *.txt *.csv);;Todos los archivos (*)</translation>
    </message>
    <message>
        <source>Find a tag</source>
        <translation>Buscar una etiqueta</translation>
    </message>
    <message>
        <source>tag, or what it means</source>
        <translation>etiqueta o significado</translation>
    </message>
    <message>
        <source>Tags listed</source>
        <translation>Etiquetas mostradas</translation>
    </message>
    <message>
        <source>Tokens are counted in all documents, with predictions but no training text.</source>
        <translation>Se cuentan los tokens de todos los documentos, con las predicciones pero sin el texto de entrenamiento.</translation>
    </message>
    <message>
        <source>&amp;Closed</source>
        <translation>&amp;Cerrado</translation>
    </message>
    <message>
        <source>A closed tagset refuses every tag that it does not list</source>
        <translation>Un etiquetario cerrado rechaza toda etiqueta que no figure en él</translation>
    </message>
    <message>
        <source>&amp;Load</source>
        <translation>Car&amp;gar</translation>
    </message>
    <message>
        <source>&amp;Save…</source>
        <translation>Guardar…</translation>
    </message>
    <message>
        <source>E&amp;dit…</source>
        <translation>Edi&amp;tar…</translation>
    </message>
    <message>
        <source>Re&amp;name or merge…</source>
        <translation>Re&amp;nombrar o fusionar…</translation>
    </message>
    <message>
        <source>Rem&amp;ove</source>
        <translation>Quitar</translation>
    </message>
    <message>
        <source>From the tagset only: tokens keep the tag</source>
        <translation>Solo del etiquetario: los tokens conservan la etiqueta</translation>
    </message>
    <message>
        <source>Show to&amp;kens</source>
        <translation>Ver to&amp;kens</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>Tecla</translation>
    </message>
    <message>
        <source>In the tagset</source>
        <translation>En el etiquetario</translation>
    </message>
    <message>
        <source>Description</source>
        <translation>Descripción</translation>
    </message>
    <message>
        <source>Saving the list</source>
        <translation>Guardando la lista</translation>
    </message>
    <message>
        <source>From a &amp;file…</source>
        <translation>De un &amp;archivo…</translation>
    </message>
    <message numerus="yes">
        <source>List {n} token(s) o&amp;utside</source>
        <translation>
            <numerusform>Ver {n} &amp;fuera</numerusform>
            <numerusform>Ver {n} &amp;fuera</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{tags} in the tagset, and {n} in use outside it</source>
        <translation>
            <numerusform>{tags} en el etiquetario, y {n} en uso fuera de él</numerusform>
            <numerusform>{tags} en el etiquetario, y {n} en uso fuera de él</numerusform>
        </translation>
    </message>
    <message>
        <source>{tags} in the tagset</source>
        <translation>{tags} en el etiquetario</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>sí</translation>
    </message>
    <message>
        <source>no</source>
        <translation>no</translation>
    </message>
    <message>
        <source>Its tokens keep it until you retag them or merge it.</source>
        <translation>Sus tokens la conservan hasta que los reetiquetes o la fusiones.</translation>
    </message>
    <message>
        <source>Removed {tag} from the tagset.</source>
        <translation>Se ha quitado {tag} del etiquetario.</translation>
    </message>
    <message>
        <source>Outside the tagset</source>
        <translation>Fuera del etiquetario</translation>
    </message>
    <message>
        <source>Finding the tokens</source>
        <translation>Buscando los tokens</translation>
    </message>
    <message>
        <source>Loaded {tags} from {title}. Undo brings back the old tagset.</source>
        <translation>Carga de {tags} desde {title}. Deshacer recupera el etiquetario anterior.</translation>
    </message>
    <message>
        <source>Load a tagset</source>
        <translation>Cargar un etiquetario</translation>
    </message>
    <message>
        <source>Reading {name}</source>
        <translation>Leyendo {name}</translation>
    </message>
    <message>
        <source>Save the tagset</source>
        <translation>Guardar el etiquetario</translation>
    </message>
    <message>
        <source>{project} tags</source>
        <translation>{project} etiquetas</translation>
    </message>
    <message>
        <source>The tagset is in {path}.</source>
        <translation>El etiquetario está en {path}.</translation>
    </message>
    <message>
        <source>Cancelled. Press “{text}” to start again.</source>
        <translation>Cancelado. Pulsa “{text}” para empezar de nuevo.</translation>
    </message>
    <message>
        <source>Members</source>
        <translation>Miembros</translation>
    </message>
    <message>
        <source>Blind rounds</source>
        <translation>Rondas a ciegas</translation>
    </message>
    <message>
        <source>Disputes</source>
        <translation>Discrepancias</translation>
    </message>
    <message>
        <source>Conflicts</source>
        <translation>Conflictos</translation>
    </message>
    <message>
        <source>Agreement</source>
        <translation>Acuerdo</translation>
    </message>
    <message>
        <source>under a minute</source>
        <translation>menos de un minuto</translation>
    </message>
    <message numerus="yes">
        <source>about {n} minute(s)</source>
        <translation>
            <numerusform>cerca de {n} minuto</numerusform>
            <numerusform>unos {n} minutos</numerusform>
        </translation>
    </message>
    <message>
        <source>about {hours:.1f} hours</source>
        <translation>unas {hours:.1f} horas</translation>
    </message>
    <message>
        <source>What this threshold means</source>
        <translation>Qué significa este umbral</translation>
    </message>
    <message>
        <source>Set the threshold myself</source>
        <translation>Fijar yo el umbral</translation>
    </message>
    <message>
        <source>Reach this accuracy</source>
        <translation>Alcanzar esta exactitud</translation>
    </message>
    <message>
        <source>Check this many tokens</source>
        <translation>Revisar tantos tokens</translation>
    </message>
    <message>
        <source>Figures and goal are for</source>
        <translation>Cifras y meta para</translation>
    </message>
    <message>
        <source>Import some text, and this shows how much of it needs checking.</source>
        <translation>Importa algún texto y aquí verás cuánto hay que revisar.</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) flagged, {share} of {scope}.</source>
        <translation>
            <numerusform>{n} token señalado, el {share} en {scope}.</numerusform>
            <numerusform>{n} tokens señalados, el {share} en {scope}.</numerusform>
        </translation>
    </message>
    <message>
        <source>By layer: {layer_accuracies}.</source>
        <translation>Por capa: {layer_accuracies}.</translation>
    </message>
    <message>
        <source>At your pace: {duration}.</source>
        <translation>A tu ritmo: {duration}.</translation>
    </message>
    <message>
        <source>Your pace shows after a dozen decisions.</source>
        <translation>Tu ritmo aparece tras una docena de decisiones.</translation>
    </message>
    <message>
        <source>The goal of {share} is reached, by the estimate. A spot check can confirm it.</source>
        <translation>Según la estimación, se ha alcanzado la meta del {share}. Un muestreo puede confirmarlo.</translation>
    </message>
    <message>
        <source>The goal is reached: you have checked that many tokens.</source>
        <translation>Meta alcanzada: ya has revisado esa cantidad de tokens.</translation>
    </message>
    <message>
        <source>Every token is checked.</source>
        <translation>Todos los tokens están revisados.</translation>
    </message>
    <message>
        <source>Working out the estimates…</source>
        <translation>Calculando las estimaciones…</translation>
    </message>
    <message>
        <source>Until then the goal is not known to be met.</source>
        <translation>Hasta entonces no se sabe si se cumple la meta.</translation>
    </message>
    <message numerus="yes">
        <source>About {n} error(s) expected among them.</source>
        <translation>
            <numerusform>Se espera entre ellos cerca de {n} error.</numerusform>
            <numerusform>Se esperan entre ellos unos {n} errores.</numerusform>
        </translation>
    </message>
    <message>
        <source>No token would be left unchecked.</source>
        <translation>No quedaría ningún token sin revisar.</translation>
    </message>
    <message numerus="yes">
        <source>About {n} would remain</source>
        <translation>
            <numerusform>Quedaría cerca de {n}</numerusform>
            <numerusform>Quedarían unos {n}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>About {n} error(s) left</source>
        <translation>
            <numerusform>Queda cerca de {n} error</numerusform>
            <numerusform>Quedan unos {n} errores</numerusform>
        </translation>
    </message>
    <message>
        <source>{share} right in all layers</source>
        <translation>{share} correcto en todas las capas</translation>
    </message>
    <message>
        <source>{share} right</source>
        <translation>{share} correcto</translation>
    </message>
    <message>
        <source>No threshold reaches that accuracy yet.</source>
        <translation>Ningún umbral alcanza todavía esa exactitud.</translation>
    </message>
    <message>
        <source>Bars: tokens, by certainty</source>
        <translation>Barras: tokens, por certeza</translation>
    </message>
    <message>
        <source>Not flagged</source>
        <translation>No señalados</translation>
    </message>
    <message>
        <source>Right among those</source>
        <translation>Correctos entre ellos</translation>
    </message>
    <message>
        <source>Right among the flagged</source>
        <translation>Correctos entre los señalados</translation>
    </message>
    <message>
        <source>Certainty and reliability</source>
        <translation>Certeza y fiabilidad</translation>
    </message>
    <message>
        <source>My corpus</source>
        <translation>Mi corpus</translation>
    </message>
    <message>
        <source>Tagproof projects (*.tagproof)</source>
        <translation>Proyectos de Tagproof (*.tagproof)</translation>
    </message>
    <message>
        <source>{name} is open in another window or program. Open it here for reading only?</source>
        <translation>{name} está abierto en otra ventana u otro programa. ¿Abrirlo aquí solo para leer?</translation>
    </message>
    <message>
        <source>{name} is damaged. Choose a backup to restore?</source>
        <translation>{name} está dañado. ¿Elegir una copia de seguridad para restaurarlo?</translation>
    </message>
    <message>
        <source>Opening {name}</source>
        <translation>Abriendo {name}</translation>
    </message>
    <message>
        <source>Open project</source>
        <translation>Abrir proyecto</translation>
    </message>
    <message>
        <source>Tagproof projects (*.tagproof);;All files (*)</source>
        <translation>Proyectos de Tagproof (*.tagproof);;Todos los archivos (*)</translation>
    </message>
    <message>
        <source>New project</source>
        <translation>Nuevo proyecto</translation>
    </message>
    <message>
        <source>The sample files are in {folder}.</source>
        <translation>Los archivos de ejemplo están en {folder}.</translation>
    </message>
    <message>
        <source>Choose where to put the sample files</source>
        <translation>Elige dónde poner los archivos de ejemplo</translation>
    </message>
    <message>
        <source>Copying the sample files</source>
        <translation>Copiando los archivos de ejemplo</translation>
    </message>
    <message>
        <source>Import files</source>
        <translation>Importar archivos</translation>
    </message>
    <message>
        <source>Import a folder</source>
        <translation>Importar una carpeta</translation>
    </message>
    <message>
        <source>Remove {name} from the project? Undo will bring it back.</source>
        <translation>¿Quitar {name} del proyecto? Deshacer lo recupera.</translation>
    </message>
    <message>
        <source>Backing up</source>
        <translation>Haciendo copia de seguridad</translation>
    </message>
    <message>
        <source>Backed up to {path}</source>
        <translation>Copia de seguridad guardada en {path}</translation>
    </message>
    <message>
        <source>{name} (read-only)</source>
        <translation>{name} (solo lectura)</translation>
    </message>
    <message>
        <source>This project has no text yet. Import tagged or untagged files, or drop them on this window.
Training text from a treebank, a model or another project gives suggestions from the first word.</source>
        <translation>Este proyecto aún no tiene texto. Importa archivos con o sin etiquetas, o suéltalos en esta ventana.
El texto de entrenamiento de un treebank, un modelo u otro proyecto da sugerencias desde la primera palabra.</translation>
    </message>
    <message>
        <source>Import files…</source>
        <translation>Importar archivos…</translation>
    </message>
    <message>
        <source>“{tag}” is a new tag. Add it to this project?</source>
        <translation>“{tag}” es una etiqueta nueva. ¿Añadirla a este proyecto?</translation>
    </message>
    <message>
        <source>{title}: all done.</source>
        <translation>{title}: todo hecho.</translation>
    </message>
    <message>
        <source>Only disputes are left to review: {disputed:,}. Team › Settle disputes goes through them.</source>
        <translation>Solo quedan discrepancias por revisar: {disputed:,}. Equipo › Resolver discrepancias las recorre.</translation>
    </message>
    <message>
        <source>Every token is checked or accepted.</source>
        <translation>Todos los tokens están revisados o aceptados.</translation>
    </message>
    <message>
        <source>No token is flagged at this threshold.</source>
        <translation>Con este umbral no hay tokens señalados.</translation>
    </message>
    <message>
        <source>Every token of {name} is checked or accepted.</source>
        <translation>Todos los tokens de {name} están revisados o aceptados.</translation>
    </message>
    <message>
        <source>No token of {name} is flagged at this threshold.</source>
        <translation>Con este umbral no hay tokens señalados en {name}.</translation>
    </message>
    <message>
        <source>Review keeps to the document chosen for the figures.</source>
        <translation>La revisión se limita al documento elegido para las cifras.</translation>
    </message>
    <message>
        <source>A key was pressed before “{word}” was on screen as it is now, and stored nothing.</source>
        <translation>Se pulsó una tecla antes de que “{word}” apareciera como está ahora, y no se guardó nada.</translation>
    </message>
    <message>
        <source>A key was pressed before “{word}” was on screen, and stored nothing.</source>
        <translation>Se pulsó una tecla antes de que “{word}” apareciera en pantalla, y no se guardó nada.</translation>
    </message>
    <message>
        <source>The first suggestion has only just come. Look at it, and press Enter again.</source>
        <translation>La primera sugerencia acaba de llegar. Mírala y pulsa Intro otra vez.</translation>
    </message>
    <message>
        <source>This token has no suggestion yet. Type its {layer}.</source>
        <translation>Este token aún no tiene sugerencia. Escribe su {layer}.</translation>
    </message>
    <message>
        <source>This token has no suggestion yet. Type its tag.</source>
        <translation>Este token aún no tiene sugerencia. Escribe su etiqueta.</translation>
    </message>
    <message>
        <source>“{word}” has changed meanwhile, so nothing was stored.</source>
        <translation>“{word}” ha cambiado entretanto, así que no se ha guardado nada.</translation>
    </message>
    <message>
        <source>Not confirmed, because not shown in the text: {hidden}.</source>
        <translation>Sin confirmar, por no mostrarse en el texto: {hidden}.</translation>
    </message>
    <message>
        <source>“{word}” was out of sight, so nothing was confirmed. Read on, and press {key} again.</source>
        <translation>“{word}” no estaba a la vista, así que no se ha confirmado nada. Sigue leyendo y pulsa {key} otra vez.</translation>
    </message>
    <message>
        <source>Only a suspicion in the audit&apos;s queue can be dismissed.</source>
        <translation>Solo se puede descartar una sospecha en la cola de la auditoría.</translation>
    </message>
    <message>
        <source>This is the oldest of your recent answers. Esc returns to where you were.</source>
        <translation>Esta es la más antigua de tus respuestas recientes. Esc vuelve a donde estabas.</translation>
    </message>
    <message>
        <source>You have no recent answers to step back to.</source>
        <translation>No tienes respuestas recientes a las que volver.</translation>
    </message>
    <message>
        <source>There is no later answer. {key} steps back to earlier ones.</source>
        <translation>No hay ninguna respuesta posterior. {key} retrocede a las anteriores.</translation>
    </message>
    <message>
        <source>Your answer {position} of the last {count}, counting back.</source>
        <translation>Tu respuesta {position} de las últimas {count}, contando hacia atrás.</translation>
    </message>
    <message>
        <source>Change it or press Esc, to return to where you were.</source>
        <translation>Cámbiala o pulsa Esc para volver a donde estabas.</translation>
    </message>
    <message>
        <source>Redone: {summary}</source>
        <translation>Rehecho: {summary}</translation>
    </message>
    <message>
        <source>Undone: {summary}</source>
        <translation>Deshecho: {summary}</translation>
    </message>
    <message>
        <source>There is nothing to redo.</source>
        <translation>No hay nada que rehacer.</translation>
    </message>
    <message>
        <source>There is nothing to undo.</source>
        <translation>No hay nada que deshacer.</translation>
    </message>
    <message>
        <source>Redoing</source>
        <translation>Rehaciendo</translation>
    </message>
    <message>
        <source>Undoing</source>
        <translation>Deshaciendo</translation>
    </message>
    <message>
        <source>A colleague has removed {name}, where your cursor was.</source>
        <translation>Un colega ha quitado {name}, donde estaba tu cursor.</translation>
    </message>
    <message>
        <source>Background work failed. Your decisions are saved.

{error}</source>
        <translation>Ha fallado una tarea en segundo plano. Tus decisiones están guardadas.

{error}</translation>
    </message>
    <message>
        <source>Message</source>
        <translation>Mensaje</translation>
    </message>
    <message>
        <source>Background work</source>
        <translation>Tarea en segundo plano</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>Parar</translation>
    </message>
    <message>
        <source>Stop encoding, and switch the encoder off</source>
        <translation>Parar la codificación y desactivar el codificador</translation>
    </message>
    <message>
        <source>Switches the encoder off. What it has encoded is kept.</source>
        <translation>Desactiva el codificador. Lo que ha codificado se conserva.</translation>
    </message>
    <message>
        <source>Encoding the text: {percent}%</source>
        <translation>Codificando el texto: {percent}%</translation>
    </message>
    <message>
        <source>“{word}” in similar contexts</source>
        <translation>“{word}” en contextos similares</translation>
    </message>
    <message numerus="yes">
        <source>“{word}” may be {tag} in {n} similar place(s) too. Press {key} to look.</source>
        <translation>
            <numerusform>“{word}” puede ser {tag} también en {n} lugar similar. Pulsa {key} para verlo.</numerusform>
            <numerusform>“{word}” puede ser {tag} también en {n} lugares similares. Pulsa {key} para verlo.</numerusform>
        </translation>
    </message>
    <message>
        <source>No unchecked “{word}” in a similar context has another tag than {proposal}.</source>
        <translation>Ningún “{word}” sin revisar en un contexto similar tiene otra etiqueta que {proposal}.</translation>
    </message>
    <message>
        <source>Correct a tag first. This command then lists the same word in similar contexts.</source>
        <translation>Corrige primero una etiqueta. Esta orden mostrará entonces la misma palabra en contextos similares.</translation>
    </message>
    <message>
        <source>Your last correction has been undone or changed, so there is nothing to look for.</source>
        <translation>Tu última corrección se ha deshecho o cambiado, así que no hay nada que buscar.</translation>
    </message>
    <message>
        <source>Add it (Y)</source>
        <translation>Añadir (Y)</translation>
    </message>
    <message>
        <source>No (Esc)</source>
        <translation>No (Esc)</translation>
    </message>
    <message>
        <source>“{tag}” was not added.</source>
        <translation>No se ha añadido “{tag}”.</translation>
    </message>
    <message>
        <source>What you typed during the question has not been stored: {typed}</source>
        <translation>No se ha guardado lo que escribiste durante la pregunta: {typed}</translation>
    </message>
    <message>
        <source>Answer first.</source>
        <translation>Responde primero.</translation>
    </message>
    <message>
        <source>Press Enter and then Y to add the tag, or Esc.</source>
        <translation>Pulsa Intro y luego Y para añadir la etiqueta, o Esc.</translation>
    </message>
    <message>
        <source>You have typed on: {typed}</source>
        <translation>Has seguido escribiendo: {typed}</translation>
    </message>
    <message>
        <source>By layer</source>
        <translation>Por capa</translation>
    </message>
    <message>
        <source>By pair</source>
        <translation>Por pareja</translation>
    </message>
    <message>
        <source>By tag or value</source>
        <translation>Por etiqueta o valor</translation>
    </message>
    <message>
        <source>Rows</source>
        <translation>Filas</translation>
    </message>
    <message>
        <source>Round</source>
        <translation>Ronda</translation>
    </message>
    <message>
        <source>Of</source>
        <translation>De</translation>
    </message>
    <message>
        <source>Measuring…</source>
        <translation>Midiendo…</translation>
    </message>
    <message>
        <source>Merge other copies into this one</source>
        <translation>Combinar otras copias con esta</translation>
    </message>
    <message>
        <source>Disputed tokens: {disputed:,}. Team › Settle disputes goes through them.</source>
        <translation>Tokens con discrepancias: {disputed:,}. Equipo › Resolver discrepancias los recorre.</translation>
    </message>
    <message>
        <source>Merging</source>
        <translation>Combinando</translation>
    </message>
    <message>
        <source>No token is disputed.</source>
        <translation>No hay discrepancias en ningún token.</translation>
    </message>
    <message>
        <source>Finding the disputes</source>
        <translation>Buscando las discrepancias</translation>
    </message>
    <message>
        <source>&amp;Settle one by one</source>
        <translation>Re&amp;solver una a una</translation>
    </message>
    <message>
        <source>One says</source>
        <translation>Alguien dice</translation>
    </message>
    <message>
        <source>Another says</source>
        <translation>Otra persona dice</translation>
    </message>
    <message>
        <source>No token is disputed. A dispute arises where two people give different values.</source>
        <translation>No hay discrepancias en ningún token. Surgen cuando dos personas dan valores distintos.</translation>
    </message>
    <message numerus="yes">
        <source>{n} disputed token(s). Enter begins to settle them from this row.</source>
        <translation>
            <numerusform>{n} token con discrepancias. Intro empieza a resolverlas desde esta fila.</numerusform>
            <numerusform>{n} tokens con discrepancias. Intro empieza a resolverlas desde esta fila.</numerusform>
        </translation>
    </message>
    <message>
        <source>&amp;Dismiss</source>
        <translation>&amp;Descartar</translation>
    </message>
    <message>
        <source>What collided</source>
        <translation>Qué chocó</translation>
    </message>
    <message>
        <source>No conflicts. One is listed here when two people&apos;s changes collide, such as splitting the same word in different ways.</source>
        <translation>No hay conflictos. Aparecen aquí cuando chocan los cambios de dos personas, por ejemplo si dividen la misma palabra de formas distintas.</translation>
    </message>
    <message numerus="yes">
        <source>{n} conflict(s). Enter goes to its place in the text.</source>
        <translation>
            <numerusform>{n} conflicto. Intro lleva a su lugar en el texto.</numerusform>
            <numerusform>{n} conflictos. Intro lleva a su lugar en el texto.</numerusform>
        </translation>
    </message>
    <message>
        <source>This conflict is about no place in the text.</source>
        <translation>Este conflicto no se refiere a ningún lugar del texto.</translation>
    </message>
    <message>
        <source>Give the address that the team&apos;s leader sent you. You get a copy of your own, which works offline.</source>
        <translation>Escribe la dirección que te envió quien coordina el equipo. Recibirás una copia propia, que funciona sin conexión.</translation>
    </message>
    <message>
        <source>Join a team</source>
        <translation>Unirse a un equipo</translation>
    </message>
    <message>
        <source>Join…</source>
        <translation>Unirse…</translation>
    </message>
    <message>
        <source>&amp;Team</source>
        <translation>&amp;Equipo</translation>
    </message>
    <message>
        <source>{name}, led by {leader}</source>
        <translation>{name}, coordinado por {leader}</translation>
    </message>
    <message>
        <source>You are in several teams on this server. Choose one.</source>
        <translation>Estás en varios equipos de este servidor. Elige uno.</translation>
    </message>
    <message>
        <source>You have joined the team.</source>
        <translation>Te has unido al equipo.</translation>
    </message>
    <message>
        <source>Where to keep your copy</source>
        <translation>Dónde guardar tu copia</translation>
    </message>
    <message>
        <source>Fetching the team&apos;s project</source>
        <translation>Descargando el proyecto del equipo</translation>
    </message>
    <message>
        <source>Judgements</source>
        <translation>Juicios</translation>
    </message>
    <message>
        <source>This token is not disputed. Tab goes to the next that is.</source>
        <translation>En este token no hay discrepancia. Tab pasa al siguiente que la tenga.</translation>
    </message>
    <message>
        <source>leader</source>
        <translation>coordina</translation>
    </message>
    <message>
        <source>member</source>
        <translation>miembro</translation>
    </message>
    <message>
        <source>removed</source>
        <translation>de baja</translation>
    </message>
    <message>
        <source>not a member</source>
        <translation>no es miembro</translation>
    </message>
    <message>
        <source>On no server.</source>
        <translation>En ningún servidor.</translation>
    </message>
    <message>
        <source>Work comes together when copies of this project are merged.</source>
        <translation>El trabajo se reúne al combinar copias de este proyecto.</translation>
    </message>
    <message>
        <source>never</source>
        <translation>nunca</translation>
    </message>
    <message numerus="yes">
        <source>{done:,} of {n} token(s) done, {disputed:,} disputed</source>
        <translation>
            <numerusform>Hechos: {done:,} de {n} token; con discrepancias: {disputed:,}</numerusform>
            <numerusform>Hechos: {done:,} de {n} tokens; con discrepancias: {disputed:,}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Last sync: {when}. Not yet sent: {n} edit(s). Server: {url}</source>
        <translation>
            <numerusform>Última sincronización: {when}. Sin enviar: {n} cambio. Servidor: {url}</numerusform>
            <numerusform>Última sincronización: {when}. Sin enviar: {n} cambios. Servidor: {url}</numerusform>
        </translation>
    </message>
    <message>
        <source>Merge &amp;copies…</source>
        <translation>&amp;Combinar copias…</translation>
    </message>
    <message>
        <source>Put on a &amp;server…</source>
        <translation>Poner en un &amp;servidor…</translation>
    </message>
    <message>
        <source>Rem&amp;ove…</source>
        <translation>Quitar…</translation>
    </message>
    <message>
        <source>&amp;Sync in the background</source>
        <translation>&amp;Sincronizar en segundo plano</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>{name} (you)</source>
        <translation>{name} (tú)</translation>
    </message>
    <message>
        <source>Role</source>
        <translation>Función</translation>
    </message>
    <message>
        <source>Decisions</source>
        <translation>Decisiones</translation>
    </message>
    <message>
        <source>The name that your colleagues know you by. Each person in a team needs a different one.</source>
        <translation>El nombre por el que te conocen tus colegas. Cada persona del equipo necesita uno distinto.</translation>
    </message>
    <message>
        <source>In this team you are {current}, which is your name on its server.</source>
        <translation>En este equipo eres {current}, que es tu nombre en su servidor.</translation>
    </message>
    <message>
        <source>Your name</source>
        <translation>Tu nombre</translation>
    </message>
    <message>
        <source>Your work is signed “{name}”. Is that the name your colleagues know you by?</source>
        <translation>Tu trabajo va firmado como “{name}”. ¿Te conocen así tus colegas?</translation>
    </message>
    <message>
        <source>Give my name…</source>
        <translation>Dar mi nombre…</translation>
    </message>
    <message>
        <source>{name}: summary</source>
        <translation>{name}: resumen</translation>
    </message>
    <message>
        <source>{name}: details</source>
        <translation>{name}: detalles</translation>
    </message>
    <message>
        <source>The password is kept in this computer&apos;s keyring, never in the project.</source>
        <translation>La contraseña se guarda en el llavero de este ordenador, nunca en el proyecto.</translation>
    </message>
    <message>
        <source>Password</source>
        <translation>Contraseña</translation>
    </message>
    <message>
        <source>Change your password</source>
        <translation>Cambiar tu contraseña</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>Cambiar</translation>
    </message>
    <message>
        <source>New password</source>
        <translation>Contraseña nueva</translation>
    </message>
    <message>
        <source>The same again</source>
        <translation>Repítela</translation>
    </message>
    <message>
        <source>&amp;New password</source>
        <translation>Contraseña &amp;nueva</translation>
    </message>
    <message>
        <source>The &amp;same again</source>
        <translation>&amp;Repítela</translation>
    </message>
    <message>
        <source>Other names, with commas between</source>
        <translation>Otros nombres, separados por comas</translation>
    </message>
    <message>
        <source>People</source>
        <translation>Personas</translation>
    </message>
    <message>
        <source>Other names</source>
        <translation>Otros nombres</translation>
    </message>
    <message>
        <source>Changing the plan</source>
        <translation>Cambiando el plan</translation>
    </message>
    <message>
        <source>Who works on {name}? Choose or type a name. Leave it empty for nobody.</source>
        <translation>¿Quién trabaja en {name}? Elige o escribe un nombre. Déjalo vacío para no asignarlo.</translation>
    </message>
    <message>
        <source>Assign a document</source>
        <translation>Asignar un documento</translation>
    </message>
    <message>
        <source>Assign</source>
        <translation>Asignar</translation>
    </message>
    <message>
        <source>&amp;Person</source>
        <translation>&amp;Persona</translation>
    </message>
    <message>
        <source>{document} is assigned to {name}.</source>
        <translation>{document} está asignado a {name}.</translation>
    </message>
    <message>
        <source>{document} is assigned to nobody.</source>
        <translation>{document} no está asignado a nadie.</translation>
    </message>
    <message>
        <source>The unfinished documents that nobody has are dealt out, so that each has about as much to do.</source>
        <translation>Se reparten los documentos sin terminar que no tiene nadie, de modo que a cada cual le toque un trabajo parecido.</translation>
    </message>
    <message>
        <source>Share out the documents</source>
        <translation>Repartir los documentos</translation>
    </message>
    <message>
        <source>Share out</source>
        <translation>Repartir</translation>
    </message>
    <message>
        <source>&amp;People</source>
        <translation>&amp;Personas</translation>
    </message>
    <message numerus="yes">
        <source>Shared out {n} document(s).</source>
        <translation>
            <numerusform>Se ha repartido {n} documento.</numerusform>
            <numerusform>Se han repartido {n} documentos.</numerusform>
        </translation>
    </message>
    <message>
        <source>Passages are drawn at random from the text in which nothing is decided. Each goes to several people, who do not see each other&apos;s answers until you reveal the round.</source>
        <translation>Se eligen pasajes al azar del texto en el que no hay nada decidido. Cada uno va a varias personas, que no ven las respuestas de las demás hasta que reveles la ronda.</translation>
    </message>
    <message>
        <source>Start a blind round</source>
        <translation>Empezar una ronda a ciegas</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>Empezar</translation>
    </message>
    <message>
        <source>The documents being worked on</source>
        <translation>Los documentos en curso</translation>
    </message>
    <message>
        <source>&amp;Share of the text</source>
        <translation>Parte del &amp;texto</translation>
    </message>
    <message>
        <source>&amp;From</source>
        <translation>&amp;De</translation>
    </message>
    <message>
        <source>People for &amp;each passage</source>
        <translation>Personas por &amp;cada pasaje</translation>
    </message>
    <message>
        <source>&amp;Name</source>
        <translation>&amp;Nombre</translation>
    </message>
    <message numerus="yes">
        <source>“{name}” has {n} token(s) in {passages}.</source>
        <translation>
            <numerusform>“{name}” tiene {n} token en {passages}.</numerusform>
            <numerusform>“{name}” tiene {n} tokens en {passages}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} passage(s)</source>
        <translation>
            <numerusform>{n} pasaje</numerusform>
            <numerusform>{n} pasajes</numerusform>
        </translation>
    </message>
    <message>
        <source>Listing the team</source>
        <translation>Consultando el equipo</translation>
    </message>
    <message>
        <source>Assignments</source>
        <translation>Asignaciones</translation>
    </message>
    <message>
        <source>&amp;Assign…</source>
        <translation>Asig&amp;nar…</translation>
    </message>
    <message>
        <source>Enter in the table</source>
        <translation>Intro en la tabla</translation>
    </message>
    <message>
        <source>&amp;Share out…</source>
        <translation>Re&amp;partir…</translation>
    </message>
    <message>
        <source>Assigned to</source>
        <translation>Asignado a</translation>
    </message>
    <message>
        <source>Decided</source>
        <translation>Decidido</translation>
    </message>
    <message>
        <source>The project has no documents yet.</source>
        <translation>El proyecto aún no tiene documentos.</translation>
    </message>
    <message numerus="yes">
        <source>You have {n} document(s). Each person is dealt their own first.</source>
        <translation>
            <numerusform>Tienes {n} documento. A cada persona se le presentan primero los suyos.</numerusform>
            <numerusform>Tienes {n} documentos. A cada persona se le presentan primero los suyos.</numerusform>
        </translation>
    </message>
    <message>
        <source>&amp;Start a round…</source>
        <translation>Em&amp;pezar una ronda…</translation>
    </message>
    <message>
        <source>Revea&amp;l…</source>
        <translation>Reve&amp;lar…</translation>
    </message>
    <message>
        <source>State</source>
        <translation>Estado</translation>
    </message>
    <message>
        <source>revealed</source>
        <translation>revelada</translation>
    </message>
    <message>
        <source>blind</source>
        <translation>a ciegas</translation>
    </message>
    <message>
        <source>Left for you</source>
        <translation>Te quedan</translation>
    </message>
    <message>
        <source>In a blind round, several people annotate the same passages without seeing each other&apos;s answers. That shows how far they agree.</source>
        <translation>En una ronda a ciegas, varias personas anotan los mismos pasajes sin ver las respuestas de las demás. Eso muestra hasta qué punto coinciden.</translation>
    </message>
    <message>
        <source>Each person is dealt every token of their blind passages first.</source>
        <translation>A cada persona se le presentan primero todos los tokens de sus pasajes a ciegas.</translation>
    </message>
    <message>
        <source>Revealing</source>
        <translation>Revelando</translation>
    </message>
    <message>
        <source>Revealed “{name}”. Its answers come with the next sync.</source>
        <translation>Se ha revelado “{name}”. Sus respuestas llegarán con la próxima sincronización.</translation>
    </message>
    <message>
        <source>Revealed “{name}”. Its answers come with the next merge.</source>
        <translation>Se ha revelado “{name}”. Sus respuestas llegarán con la próxima combinación.</translation>
    </message>
    <message>
        <source>Reveal “{name}”? Do so once everyone has finished. It cannot be undone.</source>
        <translation>¿Revelar “{name}”? Hazlo cuando todos hayan terminado. No se puede deshacer.</translation>
    </message>
    <message>
        <source>{own_left:,} of {own:,}</source>
        <translation>{own_left:,} de {own:,}</translation>
    </message>
    <message>
        <source>Give the address of a PostgreSQL server, with your name there. You will lead the team. Your university may have a server, and `tagproof team serve` starts one on this computer.</source>
        <translation>Escribe la dirección de un servidor PostgreSQL, con tu nombre en él. Tú coordinarás el equipo. Puede que tu universidad tenga un servidor, y `tagproof team serve` inicia uno en este ordenador.</translation>
    </message>
    <message>
        <source>Give the member&apos;s name on the server. If they have no account there yet, one is made, with this password. An account that they already have keeps its own.</source>
        <translation>Escribe el nombre del miembro en el servidor. Si aún no tiene cuenta allí, se crea una con esta contraseña. Una cuenta que ya exista conserva la suya.</translation>
    </message>
    <message>
        <source>{text} Please note:</source>
        <translation>{text} Ten en cuenta:</translation>
    </message>
    <message>
        <source>Put the project on a server</source>
        <translation>Poner el proyecto en un servidor</translation>
    </message>
    <message>
        <source>Create the team</source>
        <translation>Crear el equipo</translation>
    </message>
    <message>
        <source>The project is on the server. Team › Add a member comes next.</source>
        <translation>El proyecto está en el servidor. El siguiente paso es Equipo › Añadir un miembro.</translation>
    </message>
    <message>
        <source>Sending the project</source>
        <translation>Enviando el proyecto</translation>
    </message>
    <message>
        <source>Add a member</source>
        <translation>Añadir un miembro</translation>
    </message>
    <message>
        <source>&amp;Password</source>
        <translation>C&amp;ontraseña</translation>
    </message>
    <message>
        <source>The member&apos;s password</source>
        <translation>Contraseña del miembro</translation>
    </message>
    <message>
        <source>{name} is a member.</source>
        <translation>{name} ya es miembro.</translation>
    </message>
    <message>
        <source>Adding the member</source>
        <translation>Añadiendo el miembro</translation>
    </message>
    <message>
        <source>The team has no member but you.</source>
        <translation>El equipo no tiene más miembros que tú.</translation>
    </message>
    <message>
        <source>They can no longer send or receive. The work that they have sent stays in the project.</source>
        <translation>Ya no podrá enviar ni recibir. El trabajo que ha enviado queda en el proyecto.</translation>
    </message>
    <message>
        <source>Remove a member</source>
        <translation>Quitar un miembro</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>Quitar</translation>
    </message>
    <message>
        <source>&amp;Member</source>
        <translation>&amp;Miembro</translation>
    </message>
    <message>
        <source>{name} is no longer a member.</source>
        <translation>{name} ya no es miembro.</translation>
    </message>
    <message>
        <source>Removing the member</source>
        <translation>Quitando el miembro</translation>
    </message>
    <message>
        <source>The server&apos;s address</source>
        <translation>Dirección del servidor</translation>
    </message>
    <message>
        <source>If the server has moved, give its new address.</source>
        <translation>Si el servidor se ha trasladado, escribe su nueva dirección.</translation>
    </message>
    <message>
        <source>The team is at that address.</source>
        <translation>El equipo está en esa dirección.</translation>
    </message>
    <message>
        <source>Connecting</source>
        <translation>Conectando</translation>
    </message>
    <message>
        <source>Your password has been changed.</source>
        <translation>Tu contraseña ha cambiado.</translation>
    </message>
    <message>
        <source>Changing your password</source>
        <translation>Cambiando tu contraseña</translation>
    </message>
    <message>
        <source>&amp;Address</source>
        <translation>&amp;Dirección</translation>
    </message>
    <message>
        <source>The new member</source>
        <translation>El nuevo miembro</translation>
    </message>
    <message>
        <source>Copy the invitation</source>
        <translation>Copiar la invitación</translation>
    </message>
    <message>
        <source>Invitation</source>
        <translation>Invitación</translation>
    </message>
    <message>
        <source>In Tagproof, choose Team › Join a team, and give this address:
{url}

Or run:
{command}</source>
        <translation>En Tagproof, elige Equipo › Unirse a un equipo y escribe esta dirección:
{url}

O ejecuta:
{command}</translation>
    </message>
    <message>
        <source>{name} has no password yet. Add them again to give them one.</source>
        <translation>{name} aún no tiene contraseña. Vuelve a añadir a esa persona para darle una.</translation>
    </message>
    <message>
        <source>{name} is a member. Send them this, and tell them their password separately.</source>
        <translation>{name} ya es miembro. Envíale esto y dile su contraseña por separado.</translation>
    </message>
    <message>
        <source>Not yet synced</source>
        <translation>Sin sincronizar</translation>
    </message>
    <message>
        <source>Synced</source>
        <translation>Sincronizado</translation>
    </message>
    <message>
        <source>Offline</source>
        <translation>Sin conexión</translation>
    </message>
    <message>
        <source>Password needed</source>
        <translation>Falta la contraseña</translation>
    </message>
    <message>
        <source>Sync has stopped</source>
        <translation>Sincronización detenida</translation>
    </message>
    <message>
        <source>Syncing</source>
        <translation>Sincronización</translation>
    </message>
    <message numerus="yes">
        <source>{n} to send</source>
        <translation>
            <numerusform>{n} por enviar</numerusform>
            <numerusform>{n} por enviar</numerusform>
        </translation>
    </message>
    <message>
        <source>Syncing…</source>
        <translation>Sincronizando…</translation>
    </message>
    <message>
        <source>Syncs on request</source>
        <translation>Sincroniza a petición</translation>
    </message>
    <message>
        <source>Online</source>
        <translation>En línea</translation>
    </message>
    <message>
        <source>Your work is saved on this computer. Click, or press {key}, to sync now.</source>
        <translation>Tu trabajo está guardado en este ordenador. Haz clic, o pulsa {key}, para sincronizar ahora.</translation>
    </message>
    <message numerus="yes">
        <source>{n} held back</source>
        <translation>
            <numerusform>{n} en espera</numerusform>
            <numerusform>{n} en espera</numerusform>
        </translation>
    </message>
    <message>
        <source>People have given these different values. Click, or press {key}, to settle.</source>
        <translation>Varias personas les han dado valores distintos. Haz clic, o pulsa {key}, para resolverlo.</translation>
    </message>
    <message numerus="yes">
        <source>{n} disputed</source>
        <translation>
            <numerusform>{n} discrepancia</numerusform>
            <numerusform>{n} discrepancias</numerusform>
        </translation>
    </message>
    <message>
        <source>The server had lost some work, and has been sent what this copy has.</source>
        <translation>El servidor había perdido parte del trabajo, y se le ha enviado lo que tiene esta copia.</translation>
    </message>
    <message>
        <source>There is a note under Team › Members and status.</source>
        <translation>Hay un aviso en Equipo › Miembros y estado.</translation>
    </message>
    <message>
        <source>The sync was put off, since Tagproof was busy with something else.</source>
        <translation>La sincronización se ha aplazado, porque Tagproof estaba ocupado con otra cosa.</translation>
    </message>
    <message>
        <source>The last sync met an unexpected error.</source>
        <translation>La última sincronización tuvo un error inesperado.</translation>
    </message>
    <message>
        <source>Certainty is how many times likelier the model finds this tag than the next best.</source>
        <translation>La certeza indica cuántas veces más probable le parece al modelo esta etiqueta que la segunda mejor.</translation>
    </message>
    <message>
        <source>Standard (recommended)</source>
        <translation>Estándar (recomendado)</translation>
    </message>
    <message>
        <source>The simple model, with a second one that learns from its mistakes. It leaves you the fewest tokens to check.</source>
        <translation>El modelo simple, más un segundo que aprende de sus errores. Es el que te deja menos tokens por revisar.</translation>
    </message>
    <message>
        <source>Simple (Markov model)</source>
        <translation>Simple (modelo de Márkov)</translation>
    </message>
    <message>
        <source>Looks at the two tags before a word and at its usual neighbours, and allows that a known word may take a tag it has not had yet.</source>
        <translation>Mira las dos etiquetas anteriores a una palabra y sus vecinas habituales, y admite que una palabra conocida lleve una etiqueta que aún no ha tenido.</translation>
    </message>
    <message>
        <source>TnT (Brants 2000)</source>
        <translation>TnT (Brants 2000)</translation>
    </message>
    <message>
        <source>The classic tagger, which looks at the two tags before a word. It is certain of any word that it has seen with one tag only, so some of its errors are never flagged.</source>
        <translation>El etiquetador clásico, que mira las dos etiquetas anteriores a una palabra. Está seguro de toda palabra que ha visto con una sola etiqueta, así que algunos de sus errores nunca se señalan.</translation>
    </message>
    <message>
        <source>Wider context (Thede and Harper 1999)</source>
        <translation>Contexto más amplio (Thede y Harper 1999)</translation>
    </message>
    <message>
        <source>Like TnT, but a word also depends on the tag before its own.</source>
        <translation>Como TnT, pero una palabra depende también de la etiqueta anterior a la suya.</translation>
    </message>
    <message>
        <source>Special words (Kim, Lee and Rim)</source>
        <translation>Palabras especiales (Kim, Lee y Rim)</translation>
    </message>
    <message>
        <source>Looks at one tag before a word, and learns separately about words that behave unlike others with their tag.</source>
        <translation>Mira una etiqueta antes de la palabra, y aprende por separado las palabras que no se comportan como las demás de su etiqueta.</translation>
    </message>
    <message>
        <source>One tag of context</source>
        <translation>Una etiqueta de contexto</translation>
    </message>
    <message>
        <source>Looks at one tag before a word. A baseline to compare the others with.</source>
        <translation>Mira una etiqueta antes de la palabra. Sirve de referencia para comparar los demás.</translation>
    </message>
    <message>
        <source>any status</source>
        <translation>todo estado</translation>
    </message>
    <message>
        <source>flagged</source>
        <translation>señalado</translation>
    </message>
    <message>
        <source>not checked</source>
        <translation>sin revisar</translation>
    </message>
    <message>
        <source>predicted</source>
        <translation>predicho</translation>
    </message>
    <message>
        <source>accepted</source>
        <translation>aceptado</translation>
    </message>
    <message>
        <source>marked</source>
        <translation>marcado</translation>
    </message>
    <message>
        <source>disputed</source>
        <translation>en discrepancia</translation>
    </message>
    <message>
        <source>contradicted</source>
        <translation>contradicho</translation>
    </message>
    <message>
        <source>Legend</source>
        <translation>Leyenda</translation>
    </message>
    <message>
        <source>Predicted: the model&apos;s guess.
Imported: from a file, not yet trusted.
Accepted: its sentence was confirmed.
Checked: decided on its own.
Draft: what another program said, where that differs.
Flagged: the model&apos;s certainty is under the threshold.</source>
        <translation>Predicho: lo que supone el modelo.
Importado: de un archivo, aún no es de confianza.
Aceptado: se confirmó su oración.
Revisado: se decidió por separado.
Borrador: lo que dijo otro programa, si es distinto.
Señalado: la certeza del modelo no llega al umbral.</translation>
    </message>
    <message>
        <source>Reading the file…</source>
        <translation>Leyendo el archivo…</translation>
    </message>
    <message>
        <source>No file yet</source>
        <translation>Aún no hay archivo</translation>
    </message>
    <message>
        <source>Column {name}</source>
        <translation>Columna {name}</translation>
    </message>
    <message>
        <source>Multiword tokens</source>
        <translation>Tokens de varias palabras</translation>
    </message>
    <message>
        <source>Sentence&apos;s {name}</source>
        <translation>{name} de la oración</translation>
    </message>
    <message>
        <source>About this sentence</source>
        <translation>Sobre esta oración</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>Texto</translation>
    </message>
    <message>
        <source>no tag</source>
        <translation>sin etiqueta</translation>
    </message>
    <message>
        <source>Follow the system</source>
        <translation>Como el sistema</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>Claro</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>Oscuro</translation>
    </message>
    <message>
        <source>A token is flagged when its best tag is less than this many times likelier than the next.</source>
        <translation>Un token se señala cuando su mejor etiqueta no llega a ser tantas veces más probable que la siguiente.</translation>
    </message>
    <message>
        <source>Threshold as a number</source>
        <translation>Umbral como número</translation>
    </message>
    <message>
        <source>Tokens flagged</source>
        <translation>Tokens señalados</translation>
    </message>
    <message>
        <source>then about {share} right</source>
        <translation>luego, ≈{share} correcto</translation>
    </message>
    <message>
        <source>In {scope}</source>
        <translation>En {scope}</translation>
    </message>
    <message>
        <source>In the whole project</source>
        <translation>En todo el proyecto</translation>
    </message>
    <message>
        <source>{estimate} in {scope}</source>
        <translation>{estimate} en {scope}</translation>
    </message>
    <message>
        <source>all checked</source>
        <translation>todo revisado</translation>
    </message>
    <message>
        <source>goal of {share} reached</source>
        <translation>meta del {share} alcanzada</translation>
    </message>
    <message>
        <source>goal reached</source>
        <translation>meta alcanzada</translation>
    </message>
    <message>
        <source>no estimate yet for the goal</source>
        <translation>aún sin estimación para la meta</translation>
    </message>
    <message>
        <source>then all checked</source>
        <translation>luego, todo revisado</translation>
    </message>
    <message>
        <source>then about {share} right in all layers</source>
        <translation>luego, ≈{share} correcto en todas las capas</translation>
    </message>
    <message>
        <source>Changing the text</source>
        <translation>Cambiando el texto</translation>
    </message>
    <message>
        <source>A colleague has changed this token meanwhile. Look at it again.</source>
        <translation>Un colega ha cambiado este token entretanto. Vuelve a mirarlo.</translation>
    </message>
    <message numerus="yes">
        <source>{n} stay as they were, since their files cannot hold the change.</source>
        <translation>
            <numerusform>{n} queda como estaba, porque sus archivos no admiten el cambio.</numerusform>
            <numerusform>{n} quedan como estaban, porque sus archivos no admiten el cambio.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Changed {n} more. One Undo takes them back.</source>
        <translation>
            <numerusform>Se ha cambiado {n} más. Un solo Deshacer lo anula.</numerusform>
            <numerusform>Se han cambiado {n} más. Un solo Deshacer lo anula.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>“{before}” stands in {n} more undecided place(s). Make it “{after}” there too?</source>
        <translation>
            <numerusform>“{before}” aparece en {n} lugar más sin decidir. ¿Convertirlo también allí en “{after}”?</numerusform>
            <numerusform>“{before}” aparece en {n} lugares más sin decidir. ¿Convertirlo también allí en “{after}”?</numerusform>
        </translation>
    </message>
    <message>
        <source>Correct spelling</source>
        <translation>Corregir la grafía</translation>
    </message>
    <message>
        <source>The word, as it should be spelled:</source>
        <translation>La palabra, tal como debe escribirse:</translation>
    </message>
    <message>
        <source>Put a space wherever “{word}” should be split. The letters must stay as they are: {key} respells a piece afterwards.</source>
        <translation>Pon un espacio donde haya que dividir “{word}”. Las letras deben quedar como están: {key} corrige después la grafía de una parte.</translation>
    </message>
    <message>
        <source>Split token</source>
        <translation>Dividir el token</translation>
    </message>
    <message>
        <source>Mark “{word}” to come back to, with a note if you like:</source>
        <translation>Marca “{word}” para volver más tarde, con una nota si quieres:</translation>
    </message>
    <message>
        <source>“{word}” has no mark.</source>
        <translation>“{word}” no tiene marca.</translation>
    </message>
    <message>
        <source>This document has sentences 1 to {last}, and no “{text}”. No sentence has that sent_id either.</source>
        <translation>Este documento tiene las oraciones 1 a {last}, y no “{text}”. Tampoco hay ninguna oración con ese sent_id.</translation>
    </message>
    <message>
        <source>Looking for the sentence</source>
        <translation>Buscando la oración</translation>
    </message>
    <message>
        <source>The sentence&apos;s number, from 1 to {last}, or its sent_id. Write =12 for the sent_id 12.</source>
        <translation>El número de la oración, de 1 a {last}, o su sent_id. Escribe =12 para el sent_id 12.</translation>
    </message>
    <message>
        <source>Go to sentence</source>
        <translation>Ir a una oración</translation>
    </message>
    <message>
        <source>Type a tag, or what it means</source>
        <translation>Escribe una etiqueta o su significado</translation>
    </message>
    <message>
        <source>Type abl to set it, or -case to remove</source>
        <translation>abl lo pone; -case lo quita</translation>
    </message>
    <message>
        <source>Type it, or its beginning</source>
        <translation>Escríbelo, o su comienzo</translation>
    </message>
    <message>
        <source>About this token</source>
        <translation>Sobre este token</translation>
    </message>
    <message>
        <source>The project has no such layer. File › Layers adds one.</source>
        <translation>El proyecto no tiene esa capa. Se añade en Archivo › Capas.</translation>
    </message>
    <message>
        <source>There is no candidate {number}. Press Space to see every tag.</source>
        <translation>No hay candidato {number}. Pulsa Espacio para ver todas las etiquetas.</translation>
    </message>
    <message>
        <source>You began to type “{typed}” before “{word}” was on screen, so it was not stored.</source>
        <translation>Empezaste a escribir “{typed}” antes de que “{word}” apareciera en pantalla, así que no se ha guardado.</translation>
    </message>
    <message>
        <source>“{word}” has changed meanwhile, so {lost} was not stored.</source>
        <translation>“{word}” ha cambiado entretanto, así que no se ha guardado {lost}.</translation>
    </message>
    <message>
        <source>No feature that goes with this part of speech is named so. Type any other as Name=Value.</source>
        <translation>Ningún rasgo propio de esta categoría se llama así. Escribe cualquier otro como Nombre=Valor.</translation>
    </message>
    <message>
        <source>over 10,000</source>
        <translation>más de 10,000</translation>
    </message>
    <message>
        <source>The model finds another tag slightly likelier than {tag}.</source>
        <translation>Al modelo otra etiqueta le parece algo más probable que {tag}.</translation>
    </message>
    <message>
        <source>The model finds another tag {times} times likelier than {tag}.</source>
        <translation>Al modelo otra etiqueta le parece {times} veces más probable que {tag}.</translation>
    </message>
    <message>
        <source>no suggestion yet</source>
        <translation>aún sin sugerencia</translation>
    </message>
    <message>
        <source>{status} · doubted</source>
        <translation>{status} · dudoso</translation>
    </message>
    <message>
        <source>{status} · certainty {certainty}×</source>
        <translation>{status} · certeza {certainty}×</translation>
    </message>
    <message>
        <source>No suggestion yet</source>
        <translation>Aún sin sugerencia</translation>
    </message>
    <message>
        <source>{status} as {tag}</source>
        <translation>{status} como {tag}</translation>
    </message>
    <message>
        <source>or</source>
        <translation>o</translation>
    </message>
    <message>
        <source>Disputed: {values}</source>
        <translation>Discrepancia: {values}</translation>
    </message>
    <message>
        <source>The draft said {draft} for {layer}.</source>
        <translation>El borrador decía {draft} para {layer}.</translation>
    </message>
    <message>
        <source>The draft said {draft}.</source>
        <translation>El borrador decía {draft}.</translation>
    </message>
    <message>
        <source>Type this word&apos;s tag and press Enter. Suggestions begin once the model is ready.</source>
        <translation>Escribe la etiqueta de esta palabra y pulsa Intro. Habrá sugerencias cuando el modelo esté listo.</translation>
    </message>
    <message>
        <source>Type this word&apos;s tag and press Enter. Suggestions begin with your first decision.</source>
        <translation>Escribe la etiqueta de esta palabra y pulsa Intro. Habrá sugerencias desde tu primera decisión.</translation>
    </message>
    <message>
        <source>Note: {note}</source>
        <translation>Nota: {note}</translation>
    </message>
    <message>
        <source>Marked to come back to.</source>
        <translation>Marcado para volver más tarde.</translation>
    </message>
    <message>
        <source>Try the sample project</source>
        <translation>Probar el proyecto de ejemplo</translation>
    </message>
    <message>
        <source>New project…</source>
        <translation>Nuevo proyecto…</translation>
    </message>
    <message>
        <source>Open project…</source>
        <translation>Abrir proyecto…</translation>
    </message>
    <message>
        <source>Join a team…</source>
        <translation>Unirse a un equipo…</translation>
    </message>
    <message>
        <source>Recent projects</source>
        <translation>Proyectos recientes</translation>
    </message>
    <message>
        <source>Correct part-of-speech tags by checking only the doubtful ones.</source>
        <translation>Corrige etiquetas gramaticales revisando solo las dudosas.</translation>
    </message>
    <message>
        <source>Or drop corpus files here to start a project with them. The sample&apos;s tags are model-labelled.</source>
        <translation>O suelta aquí archivos de corpus para empezar un proyecto con ellos. Las etiquetas del ejemplo las puso un modelo.</translation>
    </message>
    <message numerus="yes">
        <source>Confirmed “{opening}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Confirmó “{opening}”</numerusform>
            <numerusform>Confirmó “{opening}”</numerusform>
        </translation>
    </message>
    <message>
        <source>“{word}” has no {layer} yet. Give it one before you confirm the sentence.</source>
        <translation>“{word}” aún no tiene {layer}. Dale un valor antes de confirmar la oración.</translation>
    </message>
    <message>
        <source>“{word}” has no tag yet. Tag it before you confirm the sentence.</source>
        <translation>“{word}” aún no tiene etiqueta. Ponle una antes de confirmar la oración.</translation>
    </message>
    <message numerus="yes">
        <source>Set the {label} of {n} token(s) to {tag}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Puso {tag} como {label} de {n} token</numerusform>
            <numerusform>Puso {tag} como {label} de {n} tokens</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Tagged {n} token(s) as {tag}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Etiquetó {n} token como {tag}</numerusform>
            <numerusform>Etiquetó {n} tokens como {tag}</numerusform>
        </translation>
    </message>
    <message>
        <source>The layer {name} has no features.</source>
        <translation>La capa {name} no tiene rasgos.</translation>
    </message>
    <message>
        <source>Name one feature: Case=Abl to set it, or Case to remove it.</source>
        <translation>Indica un rasgo: Case=Abl para ponerlo, o Case para quitarlo.</translation>
    </message>
    <message numerus="yes">
        <source>Set {name}={setting} on {n} token(s)</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Puso {name}={setting} en {n} token</numerusform>
            <numerusform>Puso {name}={setting} en {n} tokens</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Removed {name} from {n} token(s)</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Quitó {name} de {n} token</numerusform>
            <numerusform>Quitó {name} de {n} tokens</numerusform>
        </translation>
    </message>
    <message>
        <source>“{value}” cannot be stored in {name}. {reason}</source>
        <translation>“{value}” no se puede guardar en {name}. {reason}</translation>
    </message>
    <message numerus="yes">
        <source>Removed the mark on “{word}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Quitó la marca de “{word}”</numerusform>
            <numerusform>Quitó la marca de “{word}”</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Marked “{word}”: {note}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Marcó “{word}”: {note}</numerusform>
            <numerusform>Marcó “{word}”: {note}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Marked “{word}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Marcó “{word}”</numerusform>
            <numerusform>Marcó “{word}”</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Dismissed the suspicion on “{word}” ({tag})</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Descartó la sospecha sobre “{word}” ({tag})</numerusform>
            <numerusform>Descartó la sospecha sobre “{word}” ({tag})</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Chose the model “{title}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Eligió el modelo “{title}”</numerusform>
            <numerusform>Eligió el modelo “{title}”</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Switched on the encoder {title}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Activó el codificador {title}</numerusform>
            <numerusform>Activó el codificador {title}</numerusform>
        </translation>
    </message>
    <message>
        <source>Switched off the encoder</source>
        <comment>stored</comment>
        <translation>Desactivó el codificador</translation>
    </message>
    <message>
        <source>holds no dictionary entries.</source>
        <translation>no contiene entradas de diccionario.</translation>
    </message>
    <message numerus="yes">
        <source>Added the dictionary {name}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Añadió el diccionario {name}</numerusform>
            <numerusform>Añadió el diccionario {name}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Removed the dictionary {name}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Quitó el diccionario {name}</numerusform>
            <numerusform>Quitó el diccionario {name}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Split “{before}” into “{names}” in {n} more place(s)</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Dividió “{before}” en “{names}” en {n} lugar más</numerusform>
            <numerusform>Dividió “{before}” en “{names}” en {n} lugares más</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Merged “{before}” and “{before2}” in {n} more place(s)</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Unió “{before}” y “{before2}” en {n} lugar más</numerusform>
            <numerusform>Unió “{before}” y “{before2}” en {n} lugares más</numerusform>
        </translation>
    </message>
    <message>
        <source>Give two or more pieces that together spell “{word}”.</source>
        <translation>Indica dos o más partes que juntas formen “{word}”.</translation>
    </message>
    <message numerus="yes">
        <source>Split “{word}” into “{names}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Dividió “{word}” en “{names}”</numerusform>
            <numerusform>Dividió “{word}” en “{names}”</numerusform>
        </translation>
    </message>
    <message>
        <source>“{word}” has been split too often. Merge its pieces and split it once.</source>
        <translation>“{word}” se ha dividido demasiadas veces. Une sus partes y divídelo de una vez.</translation>
    </message>
    <message>
        <source>This is the last token of its sentence. Merge the sentences first.</source>
        <translation>Este es el último token de su oración. Une primero las oraciones.</translation>
    </message>
    <message numerus="yes">
        <source>Merged “{first}” and “{second}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Unió “{first}” y “{second}”</numerusform>
            <numerusform>Unió “{first}” y “{second}”</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Respelled “{word}” as “{word2}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Corrigió “{word}” como “{word2}”</numerusform>
            <numerusform>Corrigió “{word}” como “{word2}”</numerusform>
        </translation>
    </message>
    <message>
        <source>This token already begins a sentence.</source>
        <translation>Este token ya empieza una oración.</translation>
    </message>
    <message numerus="yes">
        <source>Began a sentence at “{word}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Empezó una oración en “{word}”</numerusform>
            <numerusform>Empezó una oración en “{word}”</numerusform>
        </translation>
    </message>
    <message>
        <source>This is the last sentence of its document.</source>
        <translation>Esta es la última oración de su documento.</translation>
    </message>
    <message numerus="yes">
        <source>Joined the sentences at “{word}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Unió las oraciones en “{word}”</numerusform>
            <numerusform>Unió las oraciones en “{word}”</numerusform>
        </translation>
    </message>
    <message>
        <source>A word cannot be empty, begin or end with a space, or hold a tab or line break.</source>
        <translation>Una palabra no puede estar vacía, empezar o terminar con un espacio, ni contener tabuladores o saltos de línea.</translation>
    </message>
    <message>
        <source>What this entry changed has been changed again since. Revert the later entry first.</source>
        <translation>Lo que cambió esta entrada ha vuelto a cambiar. Revierte primero la entrada posterior.</translation>
    </message>
    <message>
        <source>This entry cannot be reverted.</source>
        <translation>Esta entrada no se puede revertir.</translation>
    </message>
    <message>
        <source>This entry is already undone.</source>
        <translation>Esta entrada ya está deshecha.</translation>
    </message>
    <message>
        <source>This entry is {annotator}’s, and only they can revert it.</source>
        <translation>Esta entrada es de {annotator}, y solo esa persona puede revertirla.</translation>
    </message>
    <message numerus="yes">
        <source>Reverted: {summary_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Revertido: {summary_phrase}</numerusform>
            <numerusform>Revertido: {summary_phrase}</numerusform>
        </translation>
    </message>
    <message>
        <source>This entry has been reverted already.</source>
        <translation>Esta entrada ya se ha revertido.</translation>
    </message>
    <message>
        <source>The project no longer has the layer {layer}.</source>
        <translation>El proyecto ya no tiene la capa {layer}.</translation>
    </message>
    <message>
        <source>This entry belongs to an earlier version of {name}. Make the change in the text.</source>
        <translation>Esta entrada pertenece a una versión anterior de {name}. Haz el cambio en el texto.</translation>
    </message>
    <message>
        <source>A document has been updated since. Rename the tag again under Tagset instead.</source>
        <translation>Después se ha actualizado un documento. Vuelve a renombrar la etiqueta en Etiquetario.</translation>
    </message>
    <message>
        <source>This entry added a layer, which later entries may use. Undo those first.</source>
        <translation>Esta entrada añadió una capa que pueden usar entradas posteriores. Deshazlas primero.</translation>
    </message>
    <message>
        <source>{name} has been worked on since, and reverting this entry would take that work with it. Update or remove the document instead.</source>
        <translation>Después se ha trabajado en {name}, y revertir esta entrada se llevaría ese trabajo. Actualiza o quita el documento.</translation>
    </message>
    <message>
        <source>{name} has been removed since. Revert its removal first.</source>
        <translation>Después se ha quitado {name}. Revierte primero eso.</translation>
    </message>
    <message>
        <source>Gave the restored text the tags&apos; present names</source>
        <comment>stored</comment>
        <translation>Puso al texto restaurado los nombres actuales de las etiquetas</translation>
    </message>
    <message>
        <source>Universal (UPOS)</source>
        <translation>Universal (UPOS)</translation>
    </message>
    <message>
        <source>Penn Treebank</source>
        <translation>Penn Treebank</translation>
    </message>
    <message>
        <source>STTS (German)</source>
        <translation>STTS (alemán)</translation>
    </message>
    <message>
        <source>lists no tags. Put a tag on each line, then a tab and its description.</source>
        <translation>no contiene etiquetas. Pon una etiqueta en cada línea, seguida de un tabulador y su descripción.</translation>
    </message>
    <message>
        <source>“{tag}” is not in the list of values for {label}, which is closed. Add it to the list of values for {label} first.</source>
        <translation>“{tag}” no está en la lista de valores de {label}, que está cerrada. Añádelo primero a esa lista.</translation>
    </message>
    <message>
        <source>“{tag}” is not in the tagset, which is closed. Add it to the tagset first.</source>
        <translation>“{tag}” no está en el etiquetario, que está cerrado. Añádela primero al etiquetario.</translation>
    </message>
    <message>
        <source>{tag} cannot be a {name}: it must be some text on one line, without tabs.</source>
        <translation>{tag} no puede ser un valor de {name}: debe ser un texto de una sola línea, sin tabuladores.</translation>
    </message>
    <message>
        <source>{tag} cannot be a tag: a tag is some text without spaces, and not “_” alone.</source>
        <translation>{tag} no puede ser una etiqueta: una etiqueta es un texto sin espacios, y no solo “_”.</translation>
    </message>
    <message>
        <source>Changed the tagset</source>
        <comment>stored</comment>
        <translation>Cambió el etiquetario</translation>
    </message>
    <message>
        <source>“{key}” cannot be the key of {tag}: choose one character, not a digit.</source>
        <translation>“{key}” no puede ser la tecla de {tag}: elige un solo carácter que no sea un dígito.</translation>
    </message>
    <message>
        <source>An empty tagset cannot be closed. Add its tags first.</source>
        <translation>Un etiquetario vacío no se puede cerrar. Añade primero sus etiquetas.</translation>
    </message>
    <message>
        <source>The project has no tag “{old}”.</source>
        <translation>El proyecto no tiene la etiqueta “{old}”.</translation>
    </message>
    <message numerus="yes">
        <source>Merged {old} into {new}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Fusionó {old} con {new}</numerusform>
            <numerusform>Fusionó {old} con {new}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Renamed {old} to {new}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Renombró {old} como {new}</numerusform>
            <numerusform>Renombró {old} como {new}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Edited {tag} in the tagset</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Editó {tag} en el etiquetario</numerusform>
            <numerusform>Editó {tag} en el etiquetario</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Added {tag} to the tagset</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Añadió {tag} al etiquetario</numerusform>
            <numerusform>Añadió {tag} al etiquetario</numerusform>
        </translation>
    </message>
    <message>
        <source>{tag} is not in the tagset. To be rid of it, merge it into another tag.</source>
        <translation>{tag} no está en el etiquetario. Para eliminarla, fusiónala con otra etiqueta.</translation>
    </message>
    <message>
        <source>{tag} is the last tag of a closed tagset. Open the tagset first.</source>
        <translation>{tag} es la última etiqueta de un etiquetario cerrado. Abre primero el etiquetario.</translation>
    </message>
    <message numerus="yes">
        <source>Removed {tag} from the tagset</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Quitó {tag} del etiquetario</numerusform>
            <numerusform>Quitó {tag} del etiquetario</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Loaded the tagset {title}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Cargó el etiquetario {title}</numerusform>
            <numerusform>Cargó el etiquetario {title}</numerusform>
        </translation>
    </message>
    <message>
        <source>Closed the tagset</source>
        <comment>stored</comment>
        <translation>Cerró el etiquetario</translation>
    </message>
    <message>
        <source>Opened the tagset</source>
        <comment>stored</comment>
        <translation>Abrió el etiquetario</translation>
    </message>
    <message>
        <source>The project already has the layer {names}.</source>
        <translation>El proyecto ya tiene la capa {names}.</translation>
    </message>
    <message numerus="yes">
        <source>Added the layers {names}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Añadió las capas {names}</numerusform>
            <numerusform>Añadió las capas {names}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Added the layer {names}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Añadió la capa {names}</numerusform>
            <numerusform>Añadió la capa {names}</numerusform>
        </translation>
    </message>
    <message>
        <source>Gave the text the layers that were added meanwhile</source>
        <comment>stored</comment>
        <translation>Dio al texto las capas añadidas entretanto</translation>
    </message>
    <message>
        <source>a change of spelling or tokenisation</source>
        <translation>un cambio de grafía o de tokenización</translation>
    </message>
    <message>
        <source>the {layer} {value}</source>
        <translation>{layer} {value}</translation>
    </message>
    <message>
        <source>the note “{note}”</source>
        <translation>la nota “{note}”</translation>
    </message>
    <message>
        <source>the mark</source>
        <translation>la marca</translation>
    </message>
    <message>
        <source>sentence {number:,}, “{excerpt}”: {work}</source>
        <translation>oración {number:,}, “{excerpt}”: {work}</translation>
    </message>
    <message>
        <source>checked</source>
        <comment>stored</comment>
        <translation>revisadas</translation>
    </message>
    <message>
        <source>imported, but not trusted</source>
        <comment>stored</comment>
        <translation>importadas, pero no de confianza</translation>
    </message>
    <message>
        <source>a draft</source>
        <comment>stored</comment>
        <translation>borrador</translation>
    </message>
    <message numerus="yes">
        <source>Removed {name}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Quitó {name}</numerusform>
            <numerusform>Quitó {name}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Renamed {name} to {name2}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Renombró {name} como {name2}</numerusform>
            <numerusform>Renombró {name} como {name2}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Took the tags of {name} from the column {column}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Tomó las etiquetas de {name} de la columna {column}</numerusform>
            <numerusform>Tomó las etiquetas de {name} de la columna {column}</numerusform>
        </translation>
    </message>
    <message>
        <source>{name} came without tags, so they cannot count as {kind}.</source>
        <translation>{name} llegó sin etiquetas, así que no pueden contar como {kind}.</translation>
    </message>
    <message numerus="yes">
        <source>Counted the tags of {name} as {kind_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Contó las etiquetas de {name} como {kind_phrase}</numerusform>
            <numerusform>Contó las etiquetas de {name} como {kind_phrase}</numerusform>
        </translation>
    </message>
    <message>
        <source>Not carried over: {each}</source>
        <translation>No se ha trasladado: {each}</translation>
    </message>
    <message>
        <source>Your decisions were kept, but {strays:,} of them use tags that the new column does not have. Search for those tags to change them, or undo this step.</source>
        <translation>Tus decisiones se han conservado, pero {strays:,} usan etiquetas que la columna nueva no tiene. Busca esas etiquetas para cambiarlas, o deshaz este paso.</translation>
    </message>
    <message>
        <source>A document&apos;s name cannot be empty, or hold a tab or a line break.</source>
        <translation>El nombre de un documento no puede estar vacío ni contener tabuladores o saltos de línea.</translation>
    </message>
    <message>
        <source>The project already has a document named {name}. Choose another name.</source>
        <translation>El proyecto ya tiene un documento llamado {name}. Elige otro nombre.</translation>
    </message>
    <message>
        <source>has no documents to export. Import some first.</source>
        <translation>no tiene documentos que exportar. Importa primero alguno.</translation>
    </message>
    <message>
        <source>cannot be made a folder ({reason}). Choose another.</source>
        <translation>no se puede crear como carpeta ({reason}). Elige otra.</translation>
    </message>
    <message>
        <source>Their sentences were left out</source>
        <translation>Sus oraciones se han omitido</translation>
    </message>
    <message>
        <source>The file has the latest judgement</source>
        <translation>El archivo tiene el último juicio</translation>
    </message>
    <message numerus="yes">
        <source>{n} token(s) (is|are) disputed: people differ. {fate}. Adjudicate, and export again.</source>
        <translation>
            <numerusform>Hay discrepancias en {n} token. {fate}. Resuélvelas y exporta de nuevo.</numerusform>
            <numerusform>Hay discrepancias en {n} tokens. {fate}. Resuélvelas y exporta de nuevo.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>On {n} token(s), a value contradicts a decision in another layer. Such tokens are flagged: check them, and export again.</source>
        <translation>
            <numerusform>En {n} token, un valor contradice una decisión de otra capa. Esos tokens están señalados: revísalos y exporta de nuevo.</numerusform>
            <numerusform>En {n} tokens, un valor contradice una decisión de otra capa. Esos tokens están señalados: revísalos y exporta de nuevo.</numerusform>
        </translation>
    </message>
    <message>
        <source>Fields that the checked file left empty have a prediction now: {filled:,} of them.</source>
        <translation>Hay campos que el archivo revisado dejaba vacíos y ahora tienen una predicción: {filled:,}.</translation>
    </message>
    <message>
        <source>was updated or removed during the export. Export again.</source>
        <translation>se actualizó o se quitó durante la exportación. Exporta de nuevo.</translation>
    </message>
    <message>
        <source>{name} records the status of each tag, and each keeps it. A tag that was only predicted counts as a draft.</source>
        <translation>{name} registra el estado de cada etiqueta, y cada una lo conserva. Una etiqueta que solo era una predicción cuenta como borrador.</translation>
    </message>
    <message>
        <source>{listed} and {more} more</source>
        <translation>{listed} y {more} más</translation>
    </message>
    <message>
        <source>It looks like another tagset: check the tag column.</source>
        <translation>Parece otro etiquetario: comprueba la columna de etiquetas.</translation>
    </message>
    <message>
        <source>Tagproof learns from your answers what they stand for.</source>
        <translation>Tagproof aprende de tus respuestas a qué corresponden.</translation>
    </message>
    <message>
        <source>Tags that the project does not have: {listed}.</source>
        <translation>Etiquetas que el proyecto no tiene: {listed}.</translation>
    </message>
    <message>
        <source>holds no checked tags to learn from.</source>
        <translation>no contiene etiquetas revisadas de las que aprender.</translation>
    </message>
    <message>
        <source>Tags cannot be both checked and a draft. Choose one of the two.</source>
        <translation>Las etiquetas no pueden ser a la vez revisadas y borrador. Elige una de las dos cosas.</translation>
    </message>
    <message>
        <source>There are no files to import.</source>
        <translation>No hay archivos que importar.</translation>
    </message>
    <message>
        <source>holds no text to import.</source>
        <translation>no contiene texto que importar.</translation>
    </message>
    <message numerus="yes">
        <source>{n} documents</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{n} documento</numerusform>
            <numerusform>{n} documentos</numerusform>
        </translation>
    </message>
    <message>
        <source>Both {name} and {name2} would replace {name3}. Import only one.</source>
        <translation>Tanto {name} como {name2} reemplazarían a {name3}. Importa solo uno.</translation>
    </message>
    <message>
        <source>{name} is the same as {earlier}.</source>
        <translation>{name} es igual que {earlier}.</translation>
    </message>
    <message>
        <source>It was skipped.</source>
        <translation>Se ha omitido.</translation>
    </message>
    <message>
        <source>{name} is up to date.</source>
        <translation>{name} está al día.</translation>
    </message>
    <message numerus="yes">
        <source>Updated {name}, keeping {n} decision(s).</source>
        <translation>
            <numerusform>Se ha actualizado {name}, conservando {n} decisión.</numerusform>
            <numerusform>Se ha actualizado {name}, conservando {n} decisiones.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Updated {name} from {file}, keeping {n} decision(s).</source>
        <translation>
            <numerusform>Se ha actualizado {name} con {file}, conservando {n} decisión.</numerusform>
            <numerusform>Se ha actualizado {name} con {file}, conservando {n} decisiones.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Updated {name_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Actualizó {name_phrase}</numerusform>
            <numerusform>Actualizó {name_phrase}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Imported {name_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Importó {name_phrase}</numerusform>
            <numerusform>Importó {name_phrase}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{done_phrase} as a head start</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{done_phrase} como texto de entrenamiento</numerusform>
            <numerusform>{done_phrase} como texto de entrenamiento</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{done_phrase} as checked</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{done_phrase} como texto revisado</numerusform>
            <numerusform>{done_phrase} como texto revisado</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{done_phrase} as a draft</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{done_phrase} como borrador</numerusform>
            <numerusform>{done_phrase} como borrador</numerusform>
        </translation>
    </message>
    <message>
        <source>The file repeats this project&apos;s own predictions, which stay predictions.</source>
        <translation>El archivo repite las predicciones de este proyecto, que siguen siendo predicciones.</translation>
    </message>
    <message numerus="yes">
        <source>{n} tokens that were only predicted have values in the file. Those count as a draft, unless you say that people made them.</source>
        <translation>
            <numerusform>{n} token que solo tenía predicción trae valores en el archivo. Cuentan como borrador, salvo que indiques que los pusieron personas.</numerusform>
            <numerusform>{n} tokens que solo tenían predicción traen valores en el archivo. Cuentan como borrador, salvo que indiques que los pusieron personas.</numerusform>
        </translation>
    </message>
    <message>
        <source>“{name}” is not a treebank&apos;s name. Write it as UD_Language-Treebank, such as UD_Wolof-WTB.</source>
        <translation>“{name}” no es el nombre de un treebank. Escríbelo como UD_Lengua-Treebank, por ejemplo UD_Wolof-WTB.</translation>
    </message>
    <message>
        <source>{name} is published without its words, so it cannot train a tagger. Choose another treebank.</source>
        <translation>{name} se publica sin sus palabras, así que no puede entrenar un etiquetador. Elige otro treebank.</translation>
    </message>
    <message>
        <source>The answer about {name} is not a list of files. If this network has a sign-in page, sign in and try again.</source>
        <translation>La respuesta sobre {name} no es una lista de archivos. Si esta red tiene una página de acceso, identifícate y vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>{name} has no licence file. Read the terms in its repository&apos;s README before you use it.</source>
        <translation>{name} no tiene archivo de licencia. Lee las condiciones en el README de su repositorio antes de usarlo.</translation>
    </message>
    <message>
        <source>{name} has not released any text yet. Choose another treebank.</source>
        <translation>{name} aún no ha publicado ningún texto. Elige otro treebank.</translation>
    </message>
    <message>
        <source>GitHub&apos;s certificate could not be verified. Check this computer&apos;s clock and its certificates; on macOS, run Install Certificates.command in Python&apos;s folder.</source>
        <translation>No se ha podido verificar el certificado de GitHub. Comprueba el reloj y los certificados de este ordenador; en macOS, ejecuta Install Certificates.command en la carpeta de Python.</translation>
    </message>
    <message>
        <source>GitHub could not be reached; you may be offline. Check your connection and try again.</source>
        <translation>No se ha podido conectar con GitHub; puede que no tengas conexión. Compruébala y vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>{name} was not found on GitHub. Check its name at universaldependencies.org.</source>
        <translation>No se ha encontrado {name} en GitHub. Comprueba su nombre en universaldependencies.org.</translation>
    </message>
    <message>
        <source>{minutes} minutes</source>
        <translation>{minutes} minutos</translation>
    </message>
    <message>
        <source>a minute</source>
        <translation>un minuto</translation>
    </message>
    <message>
        <source>GitHub has had too many requests from your network. Try again in {when}.</source>
        <translation>GitHub ha recibido demasiadas peticiones de tu red. Vuelve a intentarlo dentro de {when}.</translation>
    </message>
    <message>
        <source>GitHub would not send {name} (HTTP status {code}). Try again later.</source>
        <translation>GitHub no ha enviado {name} (estado HTTP {code}). Vuelve a intentarlo más tarde.</translation>
    </message>
    <message>
        <source>{name} is too large to download here. Choose a smaller treebank, or get one of its files from universaldependencies.org.</source>
        <translation>{name} es demasiado grande para descargarlo aquí. Elige un treebank menor, u obtén uno de sus archivos en universaldependencies.org.</translation>
    </message>
    <message>
        <source>The download of {name} was cut short. Check your connection and try again.</source>
        <translation>La descarga de {name} se ha interrumpido. Comprueba tu conexión y vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>the document of that name</source>
        <translation>el documento de ese nombre</translation>
    </message>
    <message>
        <source>{share} of the text of {name} is already in the project, in {where}.</source>
        <translation>El {share} del texto de {name} ya está en el proyecto, en {where}.</translation>
    </message>
    <message>
        <source>{name} is already in the project.</source>
        <translation>{name} ya está en el proyecto.</translation>
    </message>
    <message>
        <source>{name} is already in the project, as {other}.</source>
        <translation>{name} ya está en el proyecto, como {other}.</translation>
    </message>
    <message>
        <source>These tokens are in the blind rounds “{names}”. Change those of one round at a time.</source>
        <translation>Estos tokens están en las rondas a ciegas “{names}”. Cambia los de una sola ronda cada vez.</translation>
    </message>
    <message>
        <source>and</source>
        <comment>between two names</comment>
        <translation>y</translation>
    </message>
    <message>
        <source>{name} is being annotated blind, in the round “{blind}”. It can be updated or given a layer once that round has been revealed.</source>
        <translation>{name} se está anotando a ciegas, en la ronda “{blind}”. Se podrá actualizar o darle una capa cuando se revele esa ronda.</translation>
    </message>
    <message>
        <source>the words of the sentence</source>
        <comment>stored</comment>
        <translation>las palabras de la oración</translation>
    </message>
    <message>
        <source>the tags beside it</source>
        <comment>stored</comment>
        <translation>las etiquetas vecinas</translation>
    </message>
    <message>
        <source>its surroundings, shape and ending</source>
        <comment>stored</comment>
        <translation>su entorno, forma y terminación</translation>
    </message>
    <message numerus="yes">
        <source>This is a weak doubt: the rest of the corpus leaves some room for {proposed} here.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Es una duda leve: el resto del corpus deja aquí cierto margen para {proposed}.</numerusform>
            <numerusform>Es una duda leve: el resto del corpus deja aquí cierto margen para {proposed}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>In other copies of this sentence, {counts_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>En otras copias de esta oración, {counts_phrase}.</numerusform>
            <numerusform>En otras copias de esta oración, {counts_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Elsewhere, a token with {layer} “{value}” is tagged {proposed} {times_phrase} and {given} {own_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>En otros sitios, un token con {layer} “{value}” lleva {proposed} {times_phrase} y {given} {own_phrase}.</numerusform>
            <numerusform>En otros sitios, un token con {layer} “{value}” lleva {proposed} {times_phrase} y {given} {own_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Elsewhere with {layer} “{value}”, {counts_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>En otros sitios con {layer} “{value}”, {counts_phrase}.</numerusform>
            <numerusform>En otros sitios con {layer} “{value}”, {counts_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>By the encoder&apos;s reading of the sentence, {chances_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Según la lectura que hace el codificador de la oración, {chances_phrase}.</numerusform>
            <numerusform>Según la lectura que hace el codificador de la oración, {chances_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{proposed} has a chance of {share_phrase} here, and {given} {own_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>la probabilidad de {proposed} aquí es {share_phrase}, y la de {given}, {own_phrase}</numerusform>
            <numerusform>la probabilidad de {proposed} aquí es {share_phrase}, y la de {given}, {own_phrase}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Judging by the rest of the corpus, {chances_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>A juzgar por el resto del corpus, {chances_phrase}.</numerusform>
            <numerusform>A juzgar por el resto del corpus, {chances_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Judging only by {view_phrase}, {proposed} fits better than {given}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>A juzgar solo por {view_phrase}, {proposed} encaja mejor que {given}.</numerusform>
            <numerusform>A juzgar solo por {view_phrase}, {proposed} encaja mejor que {given}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The model prefers {proposed} even after learning from this sentence.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>El modelo prefiere {proposed} incluso después de aprender de esta oración.</numerusform>
            <numerusform>El modelo prefiere {proposed} incluso después de aprender de esta oración.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Elsewhere {place_phrase}, “{word}” is tagged {proposed} {times_phrase} and {given} {own_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>En otros sitios, {place_phrase}, “{word}” lleva {proposed} {times_phrase} y {given} {own_phrase}.</numerusform>
            <numerusform>En otros sitios, {place_phrase}, “{word}” lleva {proposed} {times_phrase} y {given} {own_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>“{word}” is tagged {proposed} {times_phrase} and {given} {own_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>“{word}” lleva {proposed} {times_phrase} y {given} {own_phrase}</numerusform>
            <numerusform>“{word}” lleva {proposed} {times_phrase} y {given} {own_phrase}</numerusform>
        </translation>
    </message>
    <message>
        <source>the start of a sentence</source>
        <comment>stored</comment>
        <translation>el principio de una oración</translation>
    </message>
    <message>
        <source>the end of a sentence</source>
        <comment>stored</comment>
        <translation>el final de una oración</translation>
    </message>
    <message>
        <source>an untagged word</source>
        <comment>stored</comment>
        <translation>una palabra sin etiqueta</translation>
    </message>
    <message numerus="yes">
        <source>after {word}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>después de {word}</numerusform>
            <numerusform>después de {word}</numerusform>
        </translation>
    </message>
    <message>
        <source>at the start of a sentence</source>
        <comment>stored</comment>
        <translation>al principio de una oración</translation>
    </message>
    <message numerus="yes">
        <source>before {word}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>antes de {word}</numerusform>
            <numerusform>antes de {word}</numerusform>
        </translation>
    </message>
    <message>
        <source>at the end of a sentence</source>
        <comment>stored</comment>
        <translation>al final de una oración</translation>
    </message>
    <message>
        <source>in the corpus</source>
        <comment>stored</comment>
        <translation>en todo el corpus</translation>
    </message>
    <message numerus="yes">
        <source>between {left_phrase} and {right_phrase}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>entre {left_phrase} y {right_phrase}</numerusform>
            <numerusform>entre {left_phrase} y {right_phrase}</numerusform>
        </translation>
    </message>
    <message>
        <source>under 1%</source>
        <comment>stored</comment>
        <translation>menos del 1%</translation>
    </message>
    <message>
        <source>over 99%</source>
        <comment>stored</comment>
        <translation>más del 99%</translation>
    </message>
    <message numerus="yes">
        <source>Among the other {n} tokens tagged {tag}, {trait_phrase} occurs {times_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Entre el otro {n} token con {tag}, {trait_phrase} aparece {times_phrase}.</numerusform>
            <numerusform>Entre los otros {n} tokens con {tag}, {trait_phrase} aparece {times_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Among the other {n} tokens tagged {tag}, {trait_phrase} never occurs.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Entre el otro {n} token con {tag}, {trait_phrase} no aparece nunca.</numerusform>
            <numerusform>Entre los otros {n} tokens con {tag}, {trait_phrase} no aparece nunca.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{proposed} is usual.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Lo habitual es {proposed}.</numerusform>
            <numerusform>Lo habitual es {proposed}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the combination {names}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>la combinación {names}</numerusform>
            <numerusform>la combinación {names}</numerusform>
        </translation>
    </message>
    <message>
        <source>a lack of features</source>
        <comment>stored</comment>
        <translation>la falta de rasgos</translation>
    </message>
    <message numerus="yes">
        <source>“{word}” as {tag}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>“{word}” como {tag}</numerusform>
            <numerusform>“{word}” como {tag}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the near-identical {theirs}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>el casi idéntico {theirs}</numerusform>
            <numerusform>el casi idéntico {theirs}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Elsewhere, {word_phrase} has {theirs} {times_phrase} and {ours} {own_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>En otros sitios, {word_phrase} tiene {theirs} {times_phrase} y {ours} {own_phrase}.</numerusform>
            <numerusform>En otros sitios, {word_phrase} tiene {theirs} {times_phrase} y {ours} {own_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>A dictionary gives {theirs} for {word_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Un diccionario da {theirs} para {word_phrase}.</numerusform>
            <numerusform>Un diccionario da {theirs} para {word_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{ours} occurs nowhere else as {tag}, but {rival_phrase} occurs {times_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{ours} no aparece en ningún otro sitio como {tag}, pero {rival_phrase} aparece {times_phrase}.</numerusform>
            <numerusform>{ours} no aparece en ningún otro sitio como {tag}, pero {rival_phrase} aparece {times_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{ours} occurs nowhere else, but {rival_phrase} occurs {times_phrase}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{ours} no aparece en ningún otro sitio, pero {rival_phrase} aparece {times_phrase}.</numerusform>
            <numerusform>{ours} no aparece en ningún otro sitio, pero {rival_phrase} aparece {times_phrase}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>No other word changes its ending as “{word}” does for {ours}, but {n} do as for {theirs}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Ninguna otra palabra cambia su terminación como “{word}” para dar {ours}, pero {n} lo hace como para dar {theirs}.</numerusform>
            <numerusform>Ninguna otra palabra cambia su terminación como “{word}” para dar {ours}, pero {n} lo hacen como para dar {theirs}.</numerusform>
        </translation>
    </message>
    <message>
        <source>never</source>
        <comment>stored</comment>
        <translation>0 veces</translation>
    </message>
    <message>
        <source>once</source>
        <comment>stored</comment>
        <translation>una vez</translation>
    </message>
    <message>
        <source>twice</source>
        <comment>stored</comment>
        <translation>dos veces</translation>
    </message>
    <message numerus="yes">
        <source>{n} times</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{n} vez</numerusform>
            <numerusform>{n} veces</numerusform>
        </translation>
    </message>
    <message>
        <source>To learn how good the draft of {name} is, check more of its flagged tokens, or do a spot check.</source>
        <translation>Para saber qué tal es el borrador de {name}, revisa más tokens señalados o haz un muestreo.</translation>
    </message>
    <message>
        <source>To learn how good the draft of {name} is, do a spot check there.</source>
        <translation>Para saber qué tal es el borrador de {name}, haz allí un muestreo.</translation>
    </message>
    <message>
        <source>To learn how good the imported tags of {name} are, do a spot check and check some flagged tokens there.</source>
        <translation>Para saber qué tal son las etiquetas importadas de {name}, haz allí un muestreo y revisa algunos tokens señalados.</translation>
    </message>
    <message>
        <source>{name} and the files imported with it</source>
        <translation>{name} y los archivos importados con él</translation>
    </message>
    <message>
        <source>Too little has been checked to estimate errors. Check some more flagged tokens.</source>
        <translation>Se ha revisado demasiado poco para estimar los errores. Revisa algunos tokens señalados más.</translation>
    </message>
    <message>
        <source>No estimate yet for {names}. {reason}</source>
        <translation>Aún no hay estimación para {names}. {reason}</translation>
    </message>
    <message>
        <source>An accuracy is a share between 0 and 1, such as 0.99, not {accuracy}.</source>
        <translation>Una exactitud es una proporción entre 0 y 1, como 0.99, no {accuracy}.</translation>
    </message>
    <message>
        <source>{error} The project works without it meanwhile.</source>
        <translation>{error} Mientras tanto, el proyecto funciona sin él.</translation>
    </message>
    <message numerus="yes">
        <source>the {n} documents being worked on</source>
        <comment>stored</comment>
        <translation>
            <numerusform>el {n} documento en curso</numerusform>
            <numerusform>los {n} documentos en curso</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>all {n} documents</source>
        <comment>stored</comment>
        <translation>
            <numerusform>el {n} documento</numerusform>
            <numerusform>los {n} documentos</numerusform>
        </translation>
    </message>
    <message>
        <source>the project</source>
        <comment>stored</comment>
        <translation>todo el proyecto</translation>
    </message>
    <message>
        <source>The encoder {title} is not helping with this text, perhaps because it does not know the language. It does no harm, but switching it off saves time.</source>
        <translation>El codificador {title} no está ayudando con este texto, quizá porque no conoce la lengua. No hace daño, pero desactivarlo ahorra tiempo.</translation>
    </message>
    <message>
        <source>Preparing the tagger for this computer (first run only)</source>
        <translation>Preparando el etiquetador (solo la primera vez)</translation>
    </message>
    <message>
        <source>Learning from the tags</source>
        <translation>Aprendiendo de las etiquetas</translation>
    </message>
    <message>
        <source>Improving the model</source>
        <translation>Mejorando el modelo</translation>
    </message>
    <message>
        <source>Re-tagging</source>
        <translation>Reetiquetando</translation>
    </message>
    <message>
        <source>the layer {label}</source>
        <translation>la capa {label}</translation>
    </message>
    <message>
        <source>this project</source>
        <translation>este proyecto</translation>
    </message>
    <message>
        <source>An audit needs at least {fewest_audited} tagged tokens to hold against each other, and {holder} has {audited}. Import tagged text, or check some more.</source>
        <translation>Una auditoría necesita al menos {fewest_audited} tokens etiquetados que contrastar, y {holder} tiene {audited}. Importa texto etiquetado o revisa algo más.</translation>
    </message>
    <message numerus="yes">
        <source>Audit of {label}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Auditoría de {label}</numerusform>
            <numerusform>Auditoría de {label}</numerusform>
        </translation>
    </message>
    <message>
        <source>Audit</source>
        <comment>stored</comment>
        <translation>Auditoría</translation>
    </message>
    <message numerus="yes">
        <source>Audited without the encoder. {error}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Auditado sin el codificador. {error}</numerusform>
            <numerusform>Auditado sin el codificador. {error}</numerusform>
        </translation>
    </message>
    <message>
        <source>That is this project. Choose the other annotator&apos;s file or project.</source>
        <translation>Ese es este mismo proyecto. Elige el archivo o proyecto del otro anotador.</translation>
    </message>
    <message>
        <source>{name_phrase} has only predictions. Check some of it, or choose a tagged document.</source>
        <translation>{name_phrase}: solo hay predicciones. Revisa una parte o elige un documento etiquetado.</translation>
    </message>
    <message>
        <source>{name} has no documents. Choose another project or file.</source>
        <translation>{name} no tiene documentos. Elige otro proyecto o archivo.</translation>
    </message>
    <message>
        <source>{name_phrase} and {source}: {error}</source>
        <translation>{name_phrase} y {source}: {error}</translation>
    </message>
    <message numerus="yes">
        <source>{name_phrase} in {source}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{name_phrase} en {source}</numerusform>
            <numerusform>{name_phrase} en {source}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Comparison of {layer} with {name}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Comparación de {layer} con {name}</numerusform>
            <numerusform>Comparación de {layer} con {name}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Comparison with {name}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Comparación con {name}</numerusform>
            <numerusform>Comparación con {name}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>You have {first_tag}, and {source_phrase} has {second_tag}.</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Tú tienes {first_tag}, y {source_phrase} tiene {second_tag}.</numerusform>
            <numerusform>Tú tienes {first_tag}, y {source_phrase} tiene {second_tag}.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name} (column {column})</source>
        <comment>stored</comment>
        <translation>
            <numerusform>{name} (columna {column})</numerusform>
            <numerusform>{name} (columna {column})</numerusform>
        </translation>
    </message>
    <message>
        <source>only in yours</source>
        <comment>stored</comment>
        <translation>solo en tu versión</translation>
    </message>
    <message>
        <source>only in theirs</source>
        <comment>stored</comment>
        <translation>solo en la suya</translation>
    </message>
    <message>
        <source>sentence break only in theirs</source>
        <comment>stored</comment>
        <translation>fin de oración solo en la suya</translation>
    </message>
    <message>
        <source>sentence break only in yours</source>
        <comment>stored</comment>
        <translation>fin de oración solo en la tuya</translation>
    </message>
    <message>
        <source>different words</source>
        <comment>stored</comment>
        <translation>palabras distintas</translation>
    </message>
    <message>
        <source>tokenisation</source>
        <comment>stored</comment>
        <translation>tokenización</translation>
    </message>
    <message>
        <source>{given} and {proposal} are now one tag.</source>
        <translation>{given} y {proposal} son ahora una sola etiqueta.</translation>
    </message>
    <message>
        <source>token removed</source>
        <translation>token quitado</translation>
    </message>
    <message>
        <source>now untagged</source>
        <translation>ahora sin etiqueta</translation>
    </message>
    <message>
        <source>now {tag}</source>
        <translation>ahora {tag}</translation>
    </message>
    <message>
        <source>tags merged</source>
        <translation>etiquetas fusionadas</translation>
    </message>
    <message>
        <source>dismissed</source>
        <translation>descartada</translation>
    </message>
    <message>
        <source>Documents have been added, removed or replaced</source>
        <translation>Se han añadido, quitado o reemplazado documentos</translation>
    </message>
    <message>
        <source>A tag has been renamed or merged</source>
        <translation>Se ha renombrado o fusionado una etiqueta</translation>
    </message>
    <message>
        <source>Tags have been changed in bulk or reverted</source>
        <translation>Se han cambiado en bloque o revertido etiquetas</translation>
    </message>
    <message>
        <source>The model has been changed</source>
        <translation>Se ha cambiado el modelo</translation>
    </message>
    <message>
        <source>Earlier decisions have been undone</source>
        <translation>Se han deshecho decisiones anteriores</translation>
    </message>
    <message>
        <source>no token left unchecked once the flagged tokens are checked</source>
        <translation>ningún token sin revisar una vez revisados los señalados</translation>
    </message>
    <message>
        <source>no token left unchecked</source>
        <translation>ningún token sin revisar</translation>
    </message>
    <message>
        <source>{found} once the flagged tokens are checked (95% confidence interval {interval})</source>
        <translation>{found} una vez revisados los señalados (intervalo de confianza del 95%: {interval})</translation>
    </message>
    <message>
        <source>{found} (95% confidence interval {interval})</source>
        <translation>{found} (intervalo de confianza del 95%: {interval})</translation>
    </message>
    <message numerus="yes">
        <source>{name}: {share} right ({interval}), {n} wrong in the sample.</source>
        <translation>
            <numerusform>{name}: {share} correcto ({interval}), {n} error en la muestra.</numerusform>
            <numerusform>{name}: {share} correcto ({interval}), {n} errores en la muestra.</numerusform>
        </translation>
    </message>
    <message>
        <source>stale</source>
        <translation>desfasado</translation>
    </message>
    <message>
        <source>unfinished</source>
        <translation>sin terminar</translation>
    </message>
    <message>
        <source>after flags: {found}</source>
        <translation>tras los señalados: {found}</translation>
    </message>
    <message>
        <source>{share} to {share2}</source>
        <translation>{share} a {share2}</translation>
    </message>
    <message>
        <source>The spot check of {scope_phrase} is stale. Draw a new sample.</source>
        <translation>El muestreo de {scope_phrase} está desfasado. Toma otra muestra.</translation>
    </message>
    <message>
        <source>Spot check of {scope_phrase}: {figure}</source>
        <translation>Muestreo de {scope_phrase}: {figure}</translation>
    </message>
    <message numerus="yes">
        <source>Too little evidence: {answered:,} of the {n} tokens sampled from {scope_phrase} are checked, and a figure needs {fewest}.</source>
        <translation>
            <numerusform>Faltan datos: revisados, {answered:,} de {n} token de la muestra de {scope_phrase}, y para una cifra hacen falta {fewest}.</numerusform>
            <numerusform>Faltan datos: revisados, {answered:,} de {n} tokens de la muestra de {scope_phrase}, y para una cifra hacen falta {fewest}.</numerusform>
        </translation>
    </message>
    <message>
        <source>{stale} since, so the sample is stale. Draw a new one.</source>
        <translation>{stale} desde entonces, así que la muestra está desfasada. Toma otra.</translation>
    </message>
    <message>
        <source>{stale} since the sample was drawn. For the earlier text it found {figure}.</source>
        <translation>{stale} desde que se tomó la muestra. Resultado para el texto anterior: {figure}.</translation>
    </message>
    <message numerus="yes">
        <source>{errors:,} of {n} tokens drawn at random were wrong in some layer.</source>
        <translation>
            <numerusform>Con error en alguna capa: {errors:,} de {n} token tomado al azar.</numerusform>
            <numerusform>Con error en alguna capa: {errors:,} de {n} tokens tomados al azar.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{errors:,} of {n} tokens drawn at random had a wrong tag.</source>
        <translation>
            <numerusform>Con etiqueta errónea: {errors:,} de {n} token tomado al azar.</numerusform>
            <numerusform>Con etiqueta errónea: {errors:,} de {n} tokens tomados al azar.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>They stand for the {population:,} of {n} that were neither flagged nor checked. Checked tokens count as right.</source>
        <translation>
            <numerusform>Representan a los que no estaban señalados ni revisados: {population:,} de {n}. Los revisados cuentan como correctos.</numerusform>
            <numerusform>Representan a los que no estaban señalados ni revisados: {population:,} de {n}. Los revisados cuentan como correctos.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The sample is unfinished: {answered:,} of {n} are checked.</source>
        <translation>
            <numerusform>La muestra está sin terminar: revisados, {answered:,} de {n}.</numerusform>
            <numerusform>La muestra está sin terminar: revisados, {answered:,} de {n}.</numerusform>
        </translation>
    </message>
    <message>
        <source>The figure takes the tokens flagged at the time ({flagged:,}) as right too. For one without that condition, draw a new sample when none is flagged.</source>
        <translation>La cifra también da por correctos los tokens señalados en ese momento ({flagged:,}). Para una cifra sin esa condición, toma otra muestra cuando no haya ninguno señalado.</translation>
    </message>
    <message>
        <source>decided one by one, or imported as checked</source>
        <translation>decididos uno a uno, o importados como revisados</translation>
    </message>
    <message>
        <source>confirmed with their sentence</source>
        <translation>confirmados con su oración</translation>
    </message>
    <message>
        <source>from a file, not yet checked</source>
        <translation>de un archivo, aún sin revisar</translation>
    </message>
    <message>
        <source>left to the model, or to a draft</source>
        <translation>dejados al modelo o a un borrador</translation>
    </message>
    <message>
        <source>Accuracy</source>
        <translation>Exactitud</translation>
    </message>
    <message>
        <source>Against the highest</source>
        <translation>Frente al mejor</translation>
    </message>
    <message>
        <source>On new words</source>
        <translation>En palabras nuevas</translation>
    </message>
    <message>
        <source>To check for 99%</source>
        <translation>Revisar para el 99%</translation>
    </message>
    <message>
        <source>too few</source>
        <translation>muy pocas</translation>
    </message>
    <message>
        <source>out of reach</source>
        <translation>inalcanzable</translation>
    </message>
    <message>
        <source>tied</source>
        <translation>empate</translation>
    </message>
    <message>
        <source>best</source>
        <translation>el mejor</translation>
    </message>
    <message>
        <source>behind</source>
        <translation>por detrás</translation>
    </message>
    <message>
        <source>Layers have been added or removed</source>
        <translation>Se han añadido o quitado capas</translation>
    </message>
    <message>
        <source>Every token of {title} is checked or flagged, so there is nothing to sample.</source>
        <translation>Todos los tokens de {title} están revisados o señalados, así que no hay nada que muestrear.</translation>
    </message>
    <message>
        <source>Drawn at random for the spot check.</source>
        <translation>Elegido al azar para el muestreo.</translation>
    </message>
    <message>
        <source>Other tokens have been decided</source>
        <translation>Se han decidido otros tokens</translation>
    </message>
    <message>
        <source>Many tags or predictions have changed</source>
        <translation>Han cambiado muchas etiquetas o predicciones</translation>
    </message>
    <message>
        <source>Many flagged tokens have lost their flag without being checked</source>
        <translation>Muchos tokens han dejado de estar señalados sin ser revisados</translation>
    </message>
    <message>
        <source>the whole project as it was then</source>
        <comment>stored</comment>
        <translation>todo el proyecto tal como era entonces</translation>
    </message>
    <message>
        <source>Imported as</source>
        <translation>Importado como</translation>
    </message>
    <message>
        <source>Flagged</source>
        <translation>Señalados</translation>
    </message>
    <message>
        <source>Estimate</source>
        <translation>Estimación</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>Aceptados</translation>
    </message>
    <message>
        <source>Imported</source>
        <translation>Importados</translation>
    </message>
    <message>
        <source>Predicted</source>
        <translation>Predichos</translation>
    </message>
    <message>
        <source>all layers</source>
        <translation>todas las capas</translation>
    </message>
    <message>
        <source>none yet</source>
        <translation>aún no hay</translation>
    </message>
    <message>
        <source>about {share}</source>
        <translation>cerca del {share}</translation>
    </message>
    <message numerus="yes">
        <source>Of those, {n} are in sentences that have {name} throughout.</source>
        <translation>
            <numerusform>De ellos, {n} está en oraciones que tienen {name} de principio a fin.</numerusform>
            <numerusform>De ellos, {n} están en oraciones que tienen {name} de principio a fin.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Too little evidence: measuring the models needs {n} tokens in at least {fewest_sentences} fully tagged sentences, and there are {size:,} in {count:,}. Confirm more sentences, or import tagged text.</source>
        <translation>
            <numerusform>Faltan datos: para medir los modelos hace falta {n} token en al menos {fewest_sentences} oraciones totalmente etiquetadas, y hay {size:,} en {count:,}. Confirma más oraciones o importa texto etiquetado.</numerusform>
            <numerusform>Faltan datos: para medir los modelos hacen falta {n} tokens en al menos {fewest_sentences} oraciones totalmente etiquetadas, y hay {size:,} en {count:,}. Confirma más oraciones o importa texto etiquetado.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} tokens (of {available:,})</source>
        <translation>
            <numerusform>{n} token (de {available:,})</numerusform>
            <numerusform>{n} tokens (de {available:,})</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} tokens</source>
        <translation>
            <numerusform>{n} token</numerusform>
            <numerusform>{n} tokens</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} documents</source>
        <translation>
            <numerusform>{n} documento</numerusform>
            <numerusform>{n} documentos</numerusform>
        </translation>
    </message>
    <message>
        <source>Measured on {size} in fully tagged sentences of {names}, each held out from training.</source>
        <translation>Medido con {size} en oraciones totalmente etiquetadas de {names}, cada una excluida del entrenamiento.</translation>
    </message>
    <message>
        <source>These figures are without the encoder.</source>
        <translation>Estas cifras son sin el codificador.</translation>
    </message>
    <message>
        <source>Accepted tags count as right, though they are the model&apos;s own, so the figures flatter it.</source>
        <translation>Las etiquetas aceptadas cuentan como correctas, aunque son del propio modelo, así que las cifras lo favorecen.</translation>
    </message>
    <message>
        <source>Imported tags count as right, though nobody has checked them here.</source>
        <translation>Las etiquetas importadas cuentan como correctas, aunque nadie las ha revisado aquí.</translation>
    </message>
    <message>
        <source>, or a feature that is in use</source>
        <translation>, o un rasgo que esté en uso</translation>
    </message>
    <message>
        <source>The project has no “{name}” to search by. Use {known}{features}.</source>
        <translation>El proyecto no tiene “{name}” por el que buscar. Usa {known}{features}.</translation>
    </message>
    <message>
        <source>“{text}” is not a status. Use one of {names}.</source>
        <translation>“{text}” no es un estado. Usa uno de estos: {names}.</translation>
    </message>
    <message>
        <source>“{text}” repeats too often. Use smaller numbers between the braces.</source>
        <translation>“{text}” se repite demasiadas veces. Usa números menores entre las llaves.</translation>
    </message>
    <message>
        <source>it cannot be read</source>
        <translation>no se puede leer</translation>
    </message>
    <message>
        <source>“{text}” is not a regular expression: {cause}. Put \ before a sign to find the sign itself.</source>
        <translation>“{text}” no es una expresión regular: {cause}. Pon \ delante de un signo para buscar el propio signo.</translation>
    </message>
    <message>
        <source>“{pattern}” takes too long. Simplify it: a repeat inside a repeat is the usual cause.</source>
        <translation>“{pattern}” tarda demasiado. Simplifícala: la causa habitual es una repetición dentro de otra.</translation>
    </message>
    <message>
        <source>Write a token&apos;s conditions as in [upos=NOUN Case=Abl], and [] for any token.</source>
        <translation>Escribe las condiciones de un token como en [upos=NOUN Case=Abl], y [] para cualquier token.</translation>
    </message>
    <message>
        <source>“{word}” lacks its closing bracket, or a space after that. {example}</source>
        <translation>A “{word}” le falta el corchete de cierre, o un espacio tras él. {example}</translation>
    </message>
    <message>
        <source>“{inside}” is not a condition. {example}</source>
        <translation>“{inside}” no es una condición. {example}</translation>
    </message>
    <message>
        <source>no {name}</source>
        <translation>sin {name}</translation>
    </message>
    <message>
        <source>The file says {shown}, but the model prefers {rival}.</source>
        <translation>El archivo dice {shown}, pero el modelo prefiere {rival}.</translation>
    </message>
    <message>
        <source>Had it not learned from this passage, the model would choose {rival}.</source>
        <translation>Si no hubiera aprendido de este pasaje, el modelo elegiría {rival}.</translation>
    </message>
    <message>
        <source>Both {tags} and {tags2} fit this context.</source>
        <translation>Tanto {tags} como {tags2} encajan en este contexto.</translation>
    </message>
    <message>
        <source>Proposed: {proposal}. Press 1 to take it.</source>
        <translation>Propuesta: {proposal}. Pulsa 1 para tomarla.</translation>
    </message>
    <message>
        <source>The audit proposes {proposal}.</source>
        <translation>La auditoría propone {proposal}.</translation>
    </message>
    <message>
        <source>The other annotator has {proposal}.</source>
        <translation>El otro anotador tiene {proposal}.</translation>
    </message>
    <message>
        <source>New word: nobody has tagged this spelling anywhere else in the text.</source>
        <translation>Palabra nueva: nadie ha etiquetado esta grafía en otro lugar del texto.</translation>
    </message>
    <message>
        <source>Elsewhere it is tagged {counts}</source>
        <translation>En otros sitios lleva {counts}</translation>
    </message>
    <message>
        <source>“{spelling}” is tagged {counts}</source>
        <translation>“{spelling}” lleva {counts}</translation>
    </message>
    <message>
        <source>Rare word.</source>
        <translation>Palabra rara.</translation>
    </message>
    <message>
        <source>a decision in another layer</source>
        <translation>una decisión de otra capa</translation>
    </message>
    <message>
        <source>The {name} value {shown} is contradicted by {cause}. Choose a candidate, or press Enter to keep it.</source>
        <translation>El valor {shown} de {name} está en contradicción con {cause}. Elige un candidato, o pulsa Intro para mantenerlo.</translation>
    </message>
    <message>
        <source>The file&apos;s {name} is {shown}, but the model prefers {preferred}.</source>
        <translation>En el archivo, {name} es {shown}, pero el modelo prefiere {preferred}.</translation>
    </message>
    <message>
        <source>Had it not learned from this passage, the model would choose the {name} {rival}.</source>
        <translation>Si no hubiera aprendido de este pasaje, el modelo elegiría {rival} como {name}.</translation>
    </message>
    <message>
        <source>This passage is blind. Your colleagues get your answers here once its round is revealed.</source>
        <translation>Este pasaje es a ciegas. Tus colegas recibirán tus respuestas cuando se revele su ronda.</translation>
    </message>
    <message>
        <source>{value} by {names}</source>
        <translation>{value} según {names}</translation>
    </message>
    <message>
        <source>People differ on the {layer}: {sides}. Your decision settles it.</source>
        <translation>Hay discrepancia en {layer}: {sides}. Tu decisión la resuelve.</translation>
    </message>
    <message>
        <source>People differ: {sides}. Your decision settles it.</source>
        <translation>Hay discrepancia: {sides}. Tu decisión la resuelve.</translation>
    </message>
    <message>
        <source>All agree</source>
        <translation>Unánimes</translation>
    </message>
    <message>
        <source>Cohen&apos;s κ</source>
        <translation>κ de Cohen</translation>
    </message>
    <message>
        <source>Fleiss&apos;s κ</source>
        <translation>κ de Fleiss</translation>
    </message>
    <message>
        <source>Krippendorff&apos;s α</source>
        <translation>α de Krippendorff</translation>
    </message>
    <message>
        <source>Only tokens count that two or more people decided without seeing each other&apos;s answer. Settling a dispute does not change these figures.</source>
        <translation>Solo cuentan los tokens que dos o más personas decidieron sin ver la respuesta de las demás. Resolver una discrepancia no cambia estas cifras.</translation>
    </message>
    <message>
        <source>No token has been decided by two people independently yet. A blind round gives such tokens, once it is revealed and everyone&apos;s work has come in.</source>
        <translation>Aún no hay tokens decididos por dos personas de forma independiente. Una ronda a ciegas los proporciona, una vez revelada y recibido el trabajo de todos.</translation>
    </message>
    <message numerus="yes">
        <source>Assigned {name_phrase} to {person}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Asignó {name_phrase} a {person}</numerusform>
            <numerusform>Asignó {name_phrase} a {person}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Assigned {name_phrase} to nobody</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Dejó sin asignar {name_phrase}</numerusform>
            <numerusform>Dejó sin asignar {name_phrase}</numerusform>
        </translation>
    </message>
    <message>
        <source>Every unfinished document is assigned already.</source>
        <translation>Todos los documentos sin terminar ya están asignados.</translation>
    </message>
    <message numerus="yes">
        <source>Shared out {n} document(s) among {names}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Repartió {n} documento entre {names}</numerusform>
            <numerusform>Repartió {n} documentos entre {names}</numerusform>
        </translation>
    </message>
    <message>
        <source>Give each person&apos;s name, as they give it in their own copy.</source>
        <translation>Indica el nombre de cada persona, tal como lo usa en su propia copia.</translation>
    </message>
    <message>
        <source>Only the team&apos;s leader assigns documents, and starts and reveals blind rounds.</source>
        <translation>Solo quien coordina el equipo asigna documentos, y empieza y revela rondas a ciegas.</translation>
    </message>
    <message>
        <source>Dismissed a conflict</source>
        <comment>stored</comment>
        <translation>Descartó un conflicto</translation>
    </message>
    <message numerus="yes">
        <source>Dismissed a conflict: {text}</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Descartó un conflicto: {text}</numerusform>
            <numerusform>Descartó un conflicto: {text}</numerusform>
        </translation>
    </message>
    <message>
        <source>{step} was taken back, but {name} stays for the work of {people}.</source>
        <translation>Se anuló {step}, pero {name} se conserva por el trabajo de {people}.</translation>
    </message>
    <message>
        <source>{annotator} removed {name} while {people} worked on it. It stays until someone removes it again.</source>
        <translation>{annotator} quitó {name} durante el trabajo de {people} en él. Se conserva hasta que alguien lo quite de nuevo.</translation>
    </message>
    <message>
        <source>{step} gave way to {winner}. The decisions of both were kept.</source>
        <translation>Prevaleció {winner} sobre {step}. Se han conservado las decisiones de ambos.</translation>
    </message>
    <message>
        <source>Update {name} again to have the other file.</source>
        <translation>Actualiza {name} de nuevo para tener el otro archivo.</translation>
    </message>
    <message>
        <source>Two documents were named {name}, so one is now {name2}.</source>
        <translation>Dos documentos se llamaban {name}, así que uno es ahora {name2}.</translation>
    </message>
    <message>
        <source>Rename it, or remove it if it is a copy.</source>
        <translation>Renómbralo, o quítalo si es una copia.</translation>
    </message>
    <message>
        <source>{step} gave way to {winner}. Rename {new} to have it otherwise.</source>
        <translation>Prevaleció {winner} sobre {step}. Renombra {new} si lo quieres de otro modo.</translation>
    </message>
    <message>
        <source>{step} could not be made, because someone else changed these words meanwhile.</source>
        <translation>No se pudo aplicar {step}, porque otra persona cambió esas palabras entretanto.</translation>
    </message>
    <message>
        <source>{step} is on a word that {name} no longer has.</source>
        <translation>{name} ya no tiene la palabra a la que se refiere {step}.</translation>
    </message>
    <message>
        <source>{annotator} gave “{word}” the {layer} {value}, but that token of {name} was split, merged or replaced meanwhile.</source>
        <translation>{annotator} dio a “{word}” {layer} {value}, pero ese token de {name} se dividió, se unió o se reemplazó entretanto.</translation>
    </message>
    <message>
        <source>This address works only on this computer. For a member on another, put this computer&apos;s name on the network into it, and have the server listen there.</source>
        <translation>Esta dirección solo funciona en este ordenador. Para un miembro que use otro, pon en ella el nombre de este ordenador en la red y haz que el servidor escuche ahí.</translation>
    </message>
    <message>
        <source>{name}, led by {leader} (--team {code})</source>
        <translation>{name}, coordinado por {leader} (--team {code})</translation>
    </message>
    <message>
        <source>{user} is in several teams on this server. Choose one: {listed}.</source>
        <translation>{user} está en varios equipos de este servidor. Elige uno: {listed}.</translation>
    </message>
    <message>
        <source>put the project on a server</source>
        <translation>poner el proyecto en un servidor</translation>
    </message>
    <message>
        <source>add members</source>
        <translation>añadir miembros</translation>
    </message>
    <message>
        <source>{name} leads the team, and so is a member already. Name somebody else.</source>
        <translation>{name} coordina el equipo, así que ya es miembro. Indica otra persona.</translation>
    </message>
    <message>
        <source>remove members</source>
        <translation>quitar miembros</translation>
    </message>
    <message>
        <source>{name} leads the team, and cannot be removed. Name another member.</source>
        <translation>{name} coordina el equipo y no se puede quitar. Indica otro miembro.</translation>
    </message>
    <message>
        <source>{name} is not a member. The team&apos;s members are {names}.</source>
        <translation>{name} no es miembro. Los miembros del equipo son {names}.</translation>
    </message>
    <message>
        <source>Only the team&apos;s leader can {action}. Ask {leader}.</source>
        <translation>Solo quien coordina el equipo puede {action}. Pídeselo a {leader}.</translation>
    </message>
    <message>
        <source>A copy of this project is on the server already, under another leader. Ask them to add you, join with `tagproof team join`, and bring your own work in with `tagproof merge`.</source>
        <translation>Ya hay una copia de este proyecto en el servidor, coordinada por otra persona. Pídele que te añada, únete con `tagproof team join` y trae tu trabajo con `tagproof merge`.</translation>
    </message>
    <message>
        <source>{user} is in no team in this database at {place}. Check the address, or ask the team&apos;s leader to run `tagproof team add` for {user}.</source>
        <translation>{user} no está en ningún equipo de esta base de datos en {place}. Comprueba la dirección, o pide a quien coordina el equipo que ejecute `tagproof team add` para {user}.</translation>
    </message>
    <message>
        <source>{user} is in no team of that name. Choose one of these: {names}.</source>
        <translation>{user} no está en ningún equipo con ese nombre. Elige uno de estos: {names}.</translation>
    </message>
    <message>
        <source>{path}: this is the project itself. Name a colleague&apos;s copy of it.</source>
        <translation>{path}: es este mismo proyecto. Indica la copia de un colega.</translation>
    </message>
    <message>
        <source>{path}: this is another project, not a copy of {name}, so nothing was merged. To bring in its documents, export them with their statuses and import the files: `tagproof export {other} --status -o FOLDER`, then `tagproof import {own} FOLDER`.</source>
        <translation>{path}: es otro proyecto, no una copia de {name}, así que no se ha combinado nada. Para traer sus documentos, expórtalos con sus estados e importa los archivos: `tagproof export {other} --status -o CARPETA` y luego `tagproof import {own} CARPETA`.</translation>
    </message>
    <message>
        <source>Name at least {readers} people, and give each passage to two or more.</source>
        <translation>Indica al menos {readers} personas, y da cada pasaje a dos o más.</translation>
    </message>
    <message>
        <source>The share of the text must be over 0% and at most 100%.</source>
        <translation>La parte del texto debe ser mayor que el 0% y como mucho el 100%.</translation>
    </message>
    <message>
        <source>There is a round “{name}” already, or it cannot be a name. Choose another.</source>
        <translation>Ya hay una ronda “{name}”, o eso no puede ser un nombre. Elige otro.</translation>
    </message>
    <message numerus="yes">
        <source>Started the blind round “{name}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Empezó la ronda a ciegas “{name}”</numerusform>
            <numerusform>Empezó la ronda a ciegas “{name}”</numerusform>
        </translation>
    </message>
    <message>
        <source>round {number}</source>
        <translation>ronda {number}</translation>
    </message>
    <message numerus="yes">
        <source>Revealed the blind round “{name}”</source>
        <comment>stored</comment>
        <translation>
            <numerusform>Reveló la ronda a ciegas “{name}”</numerusform>
            <numerusform>Reveló la ronda a ciegas “{name}”</numerusform>
        </translation>
    </message>
    <message>
        <source>There is no round “{name}”. The project has {names}.</source>
        <translation>No hay ninguna ronda “{name}”. El proyecto tiene: {names}.</translation>
    </message>
    <message>
        <source>Every sentence has a decision already, or is in another blind round.</source>
        <translation>Todas las oraciones tienen ya alguna decisión o están en otra ronda a ciegas.</translation>
    </message>
    <message>
        <source>{path}: the project is on no team&apos;s server. Put it on one with `tagproof team create`, or get a team&apos;s project with `tagproof team join`.</source>
        <translation>{path}: el proyecto no está en el servidor de ningún equipo. Ponlo en uno con `tagproof team create`, u obtén el proyecto de un equipo con `tagproof team join`.</translation>
    </message>
    <message numerus="yes">
        <source>Sent {n} edit(s).</source>
        <translation>
            <numerusform>Se ha enviado {n} cambio.</numerusform>
            <numerusform>Se han enviado {n} cambios.</numerusform>
        </translation>
    </message>
    <message>
        <source>An edit of {size:,.0f} MB is too large for the server. Start the team from a project into which the text was imported in smaller parts.</source>
        <translation>Un cambio de {size:,.0f} MB es demasiado grande para el servidor. Crea el equipo a partir de un proyecto en el que el texto se haya importado en partes menores.</translation>
    </message>
    <message>
        <source>{path}: the project is read-only, so it cannot sync. {value}</source>
        <translation>{path}: el proyecto es de solo lectura, así que no puede sincronizarse. {value}</translation>
    </message>
    <message>
        <source>{path}: this copy is {user}&apos;s, but the address logs in as {user2}. Give an address that begins postgresql://{user}@, or join as {user2} with a new project.</source>
        <translation>{path}: esta copia es de {user}, pero la dirección entra como {user2}. Indica una dirección que empiece por postgresql://{user}@, o únete como {user2} con un proyecto nuevo.</translation>
    </message>
    <message>
        <source>This version of Tagproof is too old for the team. Install the newest one, and sync again. Your work is safe on this computer.</source>
        <translation>Esta versión de Tagproof es demasiado antigua para el equipo. Instala la más reciente y sincroniza de nuevo. Tu trabajo está a salvo en este ordenador.</translation>
    </message>
    <message>
        <source>put it there again with `tagproof team create`</source>
        <translation>vuelve a ponerlo allí con `tagproof team create`</translation>
    </message>
    <message>
        <source>ask the team&apos;s leader</source>
        <translation>pregunta a quien coordina el equipo</translation>
    </message>
    <message>
        <source>The server at {place} does not have this project. Check the address, or {remedy}.</source>
        <translation>El servidor de {place} no tiene este proyecto. Comprueba la dirección, o {remedy}.</translation>
    </message>
    <message>
        <source>{user} has lost the rights to the team&apos;s tables, as after a restore without owners. Ask the server&apos;s administrator to make {user} the owner of the schema {schema} and its tables.</source>
        <translation>{user} ha perdido los permisos sobre las tablas del equipo, como ocurre tras restaurar sin propietarios. Pide al administrador del servidor que haga a {user} propietario del esquema {schema} y de sus tablas.</translation>
    </message>
    <message>
        <source>{user} is not a member of this team. Your work is safe on this computer. Ask the team&apos;s leader to add you, or to sync if the server has been restored from a backup.</source>
        <translation>{user} no es miembro de este equipo. Tu trabajo está a salvo en este ordenador. Pide a quien coordina el equipo que te añada, o que sincronice si el servidor se ha restaurado de una copia de seguridad.</translation>
    </message>
    <message>
        <source>It was opened for reading only. To change it, open it again without that option.</source>
        <translation>Se abrió solo para leer. Para cambiarlo, ábrelo de nuevo sin esa opción.</translation>
    </message>
    <message>
        <source>Another window or program had it open when it was opened here. Close it there, then open it again.</source>
        <translation>Otra ventana u otro programa lo tenía abierto cuando se abrió aquí. Ciérralo allí y ábrelo de nuevo.</translation>
    </message>
    <message>
        <source>Its file cannot be written. Make the file writable, or a copy of it, and open that.</source>
        <translation>No se puede escribir en su archivo. Da permiso de escritura al archivo, o a una copia, y ábrelo.</translation>
    </message>
    <message>
        <source>Its folder cannot be written to. Copy the project to a folder where you may write.</source>
        <translation>No se puede escribir en su carpeta. Copia el proyecto a una carpeta donde puedas escribir.</translation>
    </message>
    <message>
        <source>The project was upgraded, and its old version is beside it as “{name}”. {error}</source>
        <translation>El proyecto se ha actualizado, y su versión antigua está a su lado como “{name}”. {error}</translation>
    </message>
    <message>
        <source>{folder}: backups cannot be written to this folder. Make it writable, or name another in the environment variable TAGPROOF_BACKUPS.</source>
        <translation>{folder}: no se pueden escribir copias de seguridad en esta carpeta. Dale permiso de escritura, o indica otra en la variable de entorno TAGPROOF_BACKUPS.</translation>
    </message>
    <message>
        <source>{path}: there is no such project. Check the name, or create a new one.</source>
        <translation>{path}: ese proyecto no existe. Comprueba el nombre o crea uno nuevo.</translation>
    </message>
    <message>
        <source>{path}: this is not a Tagproof project. Import corpus files into a project.</source>
        <translation>{path}: no es un proyecto de Tagproof. Los archivos de corpus se importan en un proyecto.</translation>
    </message>
    <message>
        <source>{path}: the project was saved by a newer Tagproof. Upgrade Tagproof to open it.</source>
        <translation>{path}: el proyecto se guardó con un Tagproof más reciente. Actualiza Tagproof para abrirlo.</translation>
    </message>
    <message>
        <source>{path}: a file of this name exists. Choose another name.</source>
        <translation>{path}: ya existe un archivo con este nombre. Elige otro.</translation>
    </message>
    <message>
        <source>{path}: its folder does not exist. Create the folder first.</source>
        <translation>{path}: su carpeta no existe. Crea primero la carpeta.</translation>
    </message>
    <message>
        <source>{path}: its folder cannot be written to. Choose another folder.</source>
        <translation>{path}: no se puede escribir en su carpeta. Elige otra.</translation>
    </message>
    <message>
        <source>{path}: the project is read-only, so nothing was changed. {value}</source>
        <translation>{path}: el proyecto es de solo lectura, así que no se ha cambiado nada. {value}</translation>
    </message>
    <message>
        <source>{path}: the project has been closed.</source>
        <translation>{path}: el proyecto se ha cerrado.</translation>
    </message>
    <message>
        <source>{path}: the file was replaced by another version, probably by {name}, so nothing was changed. Close the project and open it again. If decisions are missing then, look for a conflict copy in its folder, or restore a backup.</source>
        <translation>{path}: el archivo fue reemplazado por otra versión, probablemente por {name}, así que no se ha cambiado nada. Cierra el proyecto y ábrelo de nuevo. Si entonces faltan decisiones, busca una copia en conflicto en su carpeta o restaura una copia de seguridad.</translation>
    </message>
    <message>
        <source>{path}: the file was moved, replaced or deleted, so nothing was changed. Put it back, or close the project and open it where it is now.</source>
        <translation>{path}: el archivo se movió, se reemplazó o se borró, así que no se ha cambiado nada. Devuélvelo a su sitio, o cierra el proyecto y ábrelo donde esté ahora.</translation>
    </message>
    <message>
        <source>the disk is full, so nothing was changed. Free some space and try again.</source>
        <translation>el disco está lleno, así que no se ha cambiado nada. Libera espacio y vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>the file or its folder is read-only, so nothing was changed. Make it writable.</source>
        <translation>el archivo o su carpeta es de solo lectura, así que no se ha cambiado nada. Dale permiso de escritura.</translation>
    </message>
    <message>
        <source>another program is using the file, so nothing was changed. Close it and try again.</source>
        <translation>otro programa está usando el archivo, así que no se ha cambiado nada. Ciérralo y vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>the disk failed or is full, so nothing was changed. Check it and try again.</source>
        <translation>el disco ha fallado o está lleno, así que no se ha cambiado nada. Compruébalo y vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>the file cannot be opened. Check that you may use it and its folder.</source>
        <translation>no se puede abrir el archivo. Comprueba que tienes permiso sobre él y su carpeta.</translation>
    </message>
    <message>
        <source>{path}: the project is damaged. Open it in the window to restore a backup.</source>
        <translation>{path}: el proyecto está dañado. Ábrelo en la ventana para restaurar una copia de seguridad.</translation>
    </message>
    <message>
        <source>{cause}. Nothing was changed.</source>
        <translation>{cause}. No se ha cambiado nada.</translation>
    </message>
    <message>
        <source>{path}: the text is not valid Unicode, so nothing was changed.</source>
        <translation>{path}: el texto no es Unicode válido, así que no se ha cambiado nada.</translation>
    </message>
    <message>
        <source>This project is in a folder that {name} syncs, which cannot merge changes. Work on one computer at a time: close the project and let it finish syncing before you open it on another.</source>
        <translation>Este proyecto está en una carpeta que sincroniza {name}, que no sabe combinar cambios. Trabaja en un solo ordenador a la vez: cierra el proyecto y deja que termine de sincronizarse antes de abrirlo en otro.</translation>
    </message>
    <message>
        <source>{name} may have set aside conflicting versions of this project in the same folder: {names}{value}. Compare them with this one before you delete them, since they may hold decisions that it lacks.</source>
        <translation>Puede que {name} haya apartado versiones en conflicto de este proyecto en la misma carpeta: {names}{value}. Compáralas con esta antes de borrarlas, porque pueden tener decisiones que aquí faltan.</translation>
    </message>
    <message>
        <source>{project}: the project is open in another window or program. Close it there first.</source>
        <translation>{project}: el proyecto está abierto en otra ventana u otro programa. Ciérralo allí primero.</translation>
    </message>
    <message>
        <source>this computer</source>
        <translation>este ordenador</translation>
    </message>
    <message>
        <source>A team&apos;s server needs the package psycopg. Install it with `pip install &apos;psycopg[binary]&apos;`.</source>
        <translation>El servidor de un equipo necesita el paquete psycopg. Instálalo con `pip install &apos;psycopg[binary]&apos;`.</translation>
    </message>
    <message>
        <source>The server&apos;s address is not a PostgreSQL URL. Write it as {form}.</source>
        <translation>La dirección del servidor no es una URL de PostgreSQL. Escríbela como {form}.</translation>
    </message>
    <message>
        <source>The server&apos;s address cannot be read. Write it as {form}, with libpq&apos;s options after a “?”. In a name or a password, write @ as %40, / as %2F and % as %25.</source>
        <translation>No se puede leer la dirección del servidor. Escríbela como {form}, con las opciones de libpq tras un “?”. En un nombre o una contraseña, escribe @ como %40, / como %2F y % como %25.</translation>
    </message>
    <message>
        <source>The address is stored in the project, so it cannot hold {secret}. Put that in libpq&apos;s file pg_service.conf, and end the address with ?service=NAME.</source>
        <translation>La dirección se guarda en el proyecto, así que no puede contener {secret}. Pon eso en el archivo pg_service.conf de libpq, y termina la dirección con ?service=NOMBRE.</translation>
    </message>
    <message>
        <source>The address cannot hold sslkeylogfile. Leave that option out.</source>
        <translation>La dirección no puede contener sslkeylogfile. Omite esa opción.</translation>
    </message>
    <message>
        <source>The server kept changing during the sync. Sync again in a moment.</source>
        <translation>El servidor no dejó de cambiar durante la sincronización. Sincroniza de nuevo en un momento.</translation>
    </message>
    <message>
        <source>The server at {place} cannot be reached just now ({reason}). Your work is safe on this computer. Try again later.</source>
        <translation>Ahora no se puede conectar con el servidor de {place} ({reason}). Tu trabajo está a salvo en este ordenador. Vuelve a intentarlo más tarde.</translation>
    </message>
    <message>
        <source>you</source>
        <translation>ti</translation>
    </message>
    <message>
        <source>The server at {place} wants a password for {user}.</source>
        <translation>El servidor de {place} pide una contraseña para {user}.</translation>
    </message>
    <message>
        <source>The server at {place} did not accept the password for {user}.</source>
        <translation>El servidor de {place} no ha aceptado la contraseña para {user}.</translation>
    </message>
    <message>
        <source>Give it when asked, or set PGPASSWORD, or put it in ~/.pgpass. The team&apos;s leader or the server&apos;s administrator can set a new one.</source>
        <translation>Escríbela cuando se te pida, define PGPASSWORD o ponla en ~/.pgpass. Quien coordina el equipo o el administrador del servidor puede poner una nueva.</translation>
    </message>
    <message>
        <source>Check the address and the database&apos;s name at its end, or ask the team&apos;s leader or the server&apos;s administrator.</source>
        <translation>Comprueba la dirección y el nombre de la base de datos al final, o pregunta a quien coordina el equipo o al administrador del servidor.</translation>
    </message>
    <message>
        <source>Check the address, or ask the team&apos;s leader or the server&apos;s administrator.</source>
        <translation>Comprueba la dirección, o pregunta a quien coordina el equipo o al administrador del servidor.</translation>
    </message>
    <message>
        <source>The server at {place} refused the connection ({reason}).</source>
        <translation>El servidor de {place} ha rechazado la conexión ({reason}).</translation>
    </message>
    <message>
        <source>The server at {place} refused a request ({reason}). Sync again, and if that fails too, show this to the server&apos;s administrator.</source>
        <translation>El servidor de {place} ha rechazado una petición ({reason}). Sincroniza de nuevo y, si también falla, enseña esto al administrador del servidor.</translation>
    </message>
    <message>
        <source>no reason given</source>
        <translation>sin motivo indicado</translation>
    </message>
    <message>
        <source>it stopped answering</source>
        <translation>dejó de responder</translation>
    </message>
    <message>
        <source>The server at {place} runs PostgreSQL {version}, and a team needs {oldest_server} or newer. Ask its administrator for a newer one.</source>
        <translation>El servidor de {place} usa PostgreSQL {version}, y un equipo necesita la versión {oldest_server} o posterior. Pide una más reciente a su administrador.</translation>
    </message>
    <message>
        <source>That cannot be a member&apos;s name. Give the name of a database role, such as awa.</source>
        <translation>Eso no puede ser el nombre de un miembro. Indica el nombre de un rol de la base de datos, como awa.</translation>
    </message>
    <message>
        <source>A member&apos;s name has at most {longest_name} bytes. Choose a shorter one.</source>
        <translation>El nombre de un miembro tiene como mucho {longest_name} bytes. Elige uno más corto.</translation>
    </message>
    <message>
        <source>PostgreSQL reserves the name {name}. Choose another.</source>
        <translation>PostgreSQL reserva el nombre {name}. Elige otro.</translation>
    </message>
    <message>
        <source>The server has no role {name}, and you may not create one. Ask its administrator to run {statement}; and to give it a password. Then add {name} again.</source>
        <translation>El servidor no tiene el rol {name}, y no puedes crearlo. Pide a su administrador que ejecute {statement}; y que le dé una contraseña. Luego vuelve a añadir a {name}.</translation>
    </message>
    <message>
        <source>The role {name} cannot log in, and may be a group. Add each person&apos;s own role.</source>
        <translation>El rol {name} no puede iniciar sesión, y quizá sea un grupo. Añade el rol propio de cada persona.</translation>
    </message>
    <message>
        <source>The role {name} was not created by this team, so its password is not yours to set. Add it without a password.</source>
        <translation>El rol {name} no lo creó este equipo, así que no puedes ponerle contraseña. Añádelo sin contraseña.</translation>
    </message>
    <message>
        <source>The role {name} has an administrator&apos;s rights or yours, so the server cannot keep it from reading blind work. Give that person an ordinary role if this matters.</source>
        <translation>El rol {name} tiene permisos de administrador o los tuyos, así que el servidor no puede impedirle leer el trabajo a ciegas. Si eso importa, da a esa persona un rol normal.</translation>
    </message>
    <message>
        <source>The server no longer has the role {name}. Add that member again, or remove them.</source>
        <translation>El servidor ya no tiene el rol {name}. Añade de nuevo a ese miembro, o quítalo.</translation>
    </message>
    <message>
        <source>{name} cannot connect yet. Ask the server&apos;s administrator to run: {statement};</source>
        <translation>{name} aún no puede conectarse. Pide al administrador del servidor que ejecute: {statement};</translation>
    </message>
    <message>
        <source>This computer has no keyring, so the password is forgotten when Tagproof ends. To avoid typing it each time, set PGPASSWORD or put it in PostgreSQL&apos;s password file, ~/.pgpass.</source>
        <translation>Este ordenador no tiene llavero, así que la contraseña se olvida al cerrar Tagproof. Para no escribirla cada vez, define PGPASSWORD o ponla en el archivo de contraseñas de PostgreSQL, ~/.pgpass.</translation>
    </message>
    <message>
        <source>A password cannot be empty or hold control characters. Choose another.</source>
        <translation>Una contraseña no puede estar vacía ni contener caracteres de control. Elige otra.</translation>
    </message>
    <message>
        <source>The encoder&apos;s vectors cannot be saved in {parent} ({error}), so the text will be encoded again next time. Make room on that disk.</source>
        <translation>El texto codificado no se puede guardar en {parent} ({error}), así que se codificará de nuevo la próxima vez. Libera espacio en ese disco.</translation>
    </message>
    <message>
        <source>Encoders need {names}, which this installation lacks, most likely because none is published for this kind of computer and this version of Python. All else works without an encoder.</source>
        <translation>Los codificadores necesitan {names}, que falta en esta instalación, seguramente porque no se publica para este tipo de ordenador y esta versión de Python. Todo lo demás funciona sin codificador.</translation>
    </message>
    <message>
        <source>{folder}: it cannot be emptied ({reason}). Close Tagproof&apos;s other windows.</source>
        <translation>{folder}: no se puede vaciar ({reason}). Cierra las demás ventanas de Tagproof.</translation>
    </message>
    <message>
        <source>The encoder cannot start on this computer ({error}).</source>
        <translation>El codificador no puede iniciarse en este ordenador ({error}).</translation>
    </message>
    <message>
        <source>The encoder {name} is no longer in that folder, or has changed. Put it back, or choose it anew: under Settings for a project, or with `--encoder FOLDER`.</source>
        <translation>El codificador {name} ya no está en esa carpeta, o ha cambiado. Devuélvelo a su sitio o elígelo de nuevo: en Ajustes para un proyecto, o con `--encoder CARPETA`.</translation>
    </message>
    <message>
        <source>The encoder {name} is not on this computer. Fetch it under Settings, or with `tagproof encoder --fetch {pinned}`.</source>
        <translation>El codificador {name} no está en este ordenador. Descárgalo en Ajustes, o con `tagproof encoder --fetch {pinned}`.</translation>
    </message>
    <message>
        <source>{given}: this is neither a folder nor the name of a model on Hugging Face.</source>
        <translation>{given}: no es una carpeta ni el nombre de un modelo de Hugging Face.</translation>
    </message>
    <message>
        <source>it is published without model.safetensors, and other weights could run code</source>
        <translation>se publica sin model.safetensors, y otros pesos podrían ejecutar código</translation>
    </message>
    <message>
        <source>it is published without tokenizer.json, vocab.txt or merges.txt</source>
        <translation>se publica sin tokenizer.json, vocab.txt ni merges.txt</translation>
    </message>
    <message>
        <source>{size} are needed</source>
        <translation>se necesitan {size}</translation>
    </message>
    <message>
        <source>the connection was closed early</source>
        <translation>la conexión se cerró antes de tiempo</translation>
    </message>
    <message>
        <source>{name}: {name2} arrived damaged, and was discarded. Try again.</source>
        <translation>{name}: {name2} llegó dañado y se ha descartado. Vuelve a intentarlo.</translation>
    </message>
    <message>
        <source>it cannot be saved in {downloads_folder} ({reason}). Make room there.</source>
        <translation>no se puede guardar en {downloads_folder} ({reason}). Libera espacio allí.</translation>
    </message>
    <message>
        <source>there is no such folder, and Hugging Face offers no model of this name and revision to the public. Check the spelling.</source>
        <translation>esa carpeta no existe, y Hugging Face no ofrece al público ningún modelo con ese nombre y esa revisión. Comprueba cómo se escribe.</translation>
    </message>
    <message>
        <source>there is no such folder, and Hugging Face offers no model of this name to the public. Check the spelling.</source>
        <translation>esa carpeta no existe, y Hugging Face no ofrece al público ningún modelo con ese nombre. Comprueba cómo se escribe.</translation>
    </message>
    <message>
        <source>it could not be fetched from Hugging Face. Check the network and try again, which goes on where it stopped; or choose a folder with the model&apos;s files.</source>
        <translation>no se ha podido descargar de Hugging Face. Comprueba la red y vuelve a intentarlo, y seguirá donde se quedó; o elige una carpeta con los archivos del modelo.</translation>
    </message>
    <message>
        <source>{folder}: the encoder&apos;s files cannot be read ({reason}).</source>
        <translation>{folder}: no se pueden leer los archivos del codificador ({reason}).</translation>
    </message>
    <message>
        <source>its tokenizer, settings and weights do not belong together</source>
        <translation>su tokenizador, su configuración y sus pesos no se corresponden</translation>
    </message>
    <message>
        <source>its settings and weights do not belong together</source>
        <translation>su configuración y sus pesos no se corresponden</translation>
    </message>
    <message>
        <source>its tokenizer does not mark the ends of a sentence</source>
        <translation>su tokenizador no marca los extremos de una oración</translation>
    </message>
    <message>
        <source>{folder}: the encoder&apos;s tokenizer cannot be read ({error}). Fetch it again.</source>
        <translation>{folder}: no se puede leer el tokenizador del codificador ({error}). Descárgalo de nuevo.</translation>
    </message>
    <message>
        <source>it has no tokenizer.json, vocab.txt or merges.txt</source>
        <translation>no tiene tokenizer.json, vocab.txt ni merges.txt</translation>
    </message>
    <message>
        <source>its model is of the type {family}, or a variant that Tagproof cannot run</source>
        <translation>su modelo es del tipo {family}, o una variante que Tagproof no puede ejecutar</translation>
    </message>
    <message>
        <source>it has no config.json</source>
        <translation>no tiene config.json</translation>
    </message>
    <message>
        <source>its config.json cannot be read</source>
        <translation>no se puede leer su config.json</translation>
    </message>
    <message>
        <source>{folder}: no supported encoder, since {cause}. Choose a BERT or RoBERTa model with config.json, a tokenizer and model.safetensors.</source>
        <translation>{folder}: no hay un codificador compatible, porque {cause}. Elige un modelo BERT o RoBERTa con config.json, un tokenizador y model.safetensors.</translation>
    </message>
    <message>
        <source>its weights are only in pytorch_model.bin, a pickle that could run code</source>
        <translation>sus pesos están solo en pytorch_model.bin, un pickle que podría ejecutar código</translation>
    </message>
    <message>
        <source>it has no model.safetensors</source>
        <translation>no tiene model.safetensors</translation>
    </message>
    <message>
        <source>{path}: the file is damaged or incomplete. Fetch the encoder again.</source>
        <translation>{path}: el archivo está dañado o incompleto. Descarga de nuevo el codificador.</translation>
    </message>
    <message>
        <source>its weights lack {name}</source>
        <translation>a sus pesos les falta {name}</translation>
    </message>
    <message>
        <source>{path}: cannot be read ({reason}).</source>
        <translation>{path}: no se puede leer ({reason}).</translation>
    </message>
    <message>
        <source>{path}: this is not a Tagproof model. Make one with `tagproof train`.</source>
        <translation>{path}: no es un modelo de Tagproof. Crea uno con `tagproof train`.</translation>
    </message>
    <message>
        <source>{path}: the model was written by a newer Tagproof. Upgrade Tagproof to use it.</source>
        <translation>{path}: el modelo se guardó con un Tagproof más reciente. Actualiza Tagproof para usarlo.</translation>
    </message>
    <message>
        <source>{path}: the model is damaged. Copy it again, or train a new one.</source>
        <translation>{path}: el modelo está dañado. Cópialo de nuevo o entrena otro.</translation>
    </message>
    <message>
        <source>Check the installation</source>
        <translation>Comprobar la instalación</translation>
    </message>
    <message>
        <source>Copy and close</source>
        <translation>Copiar y cerrar</translation>
    </message>
    <message>
        <source>Checking…</source>
        <translation>Comprobando…</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>Informe</translation>
    </message>
    <message>
        <source>Everything works. This report holds none of your text.</source>
        <translation>Todo funciona. Este informe no contiene nada de tu texto.</translation>
    </message>
    <message>
        <source>Something is broken. Install again, or send this report, which holds none of your text.</source>
        <translation>Algo falla. Instala de nuevo, o envía este informe, que no contiene nada de tu texto.</translation>
    </message>
    <message>
        <source>Page</source>
        <translation>Página</translation>
    </message>
    <message>
        <source>This copy of Tagproof lacks the page {name}.</source>
        <translation>A esta copia de Tagproof le falta la página {name}.</translation>
    </message>
    <message>
        <source>Tagproof manual</source>
        <translation>Manual de Tagproof (en inglés)</translation>
    </message>
    <message>
        <source>Contents</source>
        <translation>Índice</translation>
    </message>
    <message>
        <source>Search the manual</source>
        <translation>Buscar en el manual</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Atrás</translation>
    </message>
    <message>
        <source>Forward</source>
        <translation>Adelante</translation>
    </message>
    <message>
        <source>Found</source>
        <translation>Encontrado</translation>
    </message>
    <message>
        <source>Nothing was found</source>
        <translation>No se ha encontrado nada</translation>
    </message>
    <message>
        <source>If words look wrong, choose the encoding (--encoding).</source>
        <translation>Si las palabras se ven mal, elige la codificación (--encoding).</translation>
    </message>
    <message>
        <source>The file is not UTF-8 and was read as {wide}. {remedy}</source>
        <translation>El archivo no es UTF-8 y se ha leído como {wide}. {remedy}</translation>
    </message>
    <message>
        <source>the file is not UTF-8, and its encoding is unclear: a word reads “{mine}” in {encoding} and “{theirs}” in {encoding2}. Name the encoding (--encoding), or save the file as UTF-8.</source>
        <translation>el archivo no es UTF-8 y su codificación no está clara: una palabra se lee “{mine}” en {encoding} y “{theirs}” en {encoding2}. Indica la codificación (--encoding) o guarda el archivo como UTF-8.</translation>
    </message>
    <message>
        <source>The file is not UTF-8 and was read as {encoding}, giving “{mine}”. {remedy}</source>
        <translation>El archivo no es UTF-8 y se ha leído como {encoding}, lo que da “{mine}”. {remedy}</translation>
    </message>
    <message>
        <source>, as in {example}.</source>
        <translation>, como en {example}.</translation>
    </message>
    <message>
        <source>{holder} has no place for {names}</source>
        <translation>{holder} no tiene sitio para {names}</translation>
    </message>
    <message>
        <source>token</source>
        <translation>Token</translation>
    </message>
    <message>
        <source>A {noun} cannot be empty.</source>
        <translation>{noun}: no puede quedar en blanco.</translation>
    </message>
    <message>
        <source>A {noun} cannot begin or end with a space.</source>
        <translation>{noun}: no puede empezar ni terminar con un espacio.</translation>
    </message>
    <message>
        <source>This {noun} cannot be saved: {error}</source>
        <translation>{noun}: no se puede guardar: {error}</translation>
    </message>
    <message>
        <source>A {noun} cannot hold a tab or a line break.</source>
        <translation>{noun}: no puede contener tabuladores ni saltos de línea.</translation>
    </message>
    <message>
        <source>This file&apos;s columns have no names, so that of the layer {name} has only a number</source>
        <translation>Las columnas de este archivo no tienen nombre, así que la de la capa {name} solo tiene un número</translation>
    </message>
    <message>
        <source>“{given}” is not a known encoding. Give one such as utf-8 or cp1252 (--encoding).</source>
        <translation>“{given}” no es una codificación conocida. Indica una como utf-8 o cp1252 (--encoding).</translation>
    </message>
    <message>
        <source>begins with the byte-order mark of {marked}, not {given}. Leave out --encoding.</source>
        <translation>empieza con la marca de orden de bytes de {marked}, no de {given}. Omite --encoding.</translation>
    </message>
    <message>
        <source>the file is UTF-8, but the byte 0x{data:02X} here is not: it is damaged or mixes two encodings. Mend this line, or name the encoding (--encoding).</source>
        <translation>el archivo es UTF-8, pero aquí el byte 0x{data:02X} no lo es: está dañado o mezcla dos codificaciones. Arregla esta línea o indica la codificación (--encoding).</translation>
    </message>
    <message>
        <source>this line is not valid {encoding}. Mend it, or choose another encoding (--encoding).</source>
        <translation>esta línea no es {encoding} válido. Arréglala o elige otra codificación (--encoding).</translation>
    </message>
    <message>
        <source>has a zero byte, as only binary or damaged files do. Save it as UTF-8 text.</source>
        <translation>tiene un byte cero, propio de archivos binarios o dañados. Guárdalo como texto UTF-8.</translation>
    </message>
    <message>
        <source>Tags are read from the column {labels} (see --column).</source>
        <translation>Las etiquetas se leen de la columna {labels} (véase --column).</translation>
    </message>
    <message>
        <source>in the column {field}, {error}</source>
        <translation>en la columna {field}, {error}</translation>
    </message>
    <message>
        <source>the layer {name} needs one value for each token</source>
        <translation>la capa {name} necesita un valor para cada token</translation>
    </message>
    <message>
        <source>the {extra} of</source>
        <translation>{extra} de</translation>
    </message>
    <message>
        <source>{holder} has no place for {what}the layer {layer}</source>
        <translation>{holder} no tiene sitio para {what}la capa {layer}</translation>
    </message>
    <message>
        <source>This file</source>
        <translation>Este archivo</translation>
    </message>
    <message>
        <source>is larger than the limit of {limit} MB. Split it into smaller files.</source>
        <translation>supera el límite de {limit} MB. Divídelo en archivos menores.</translation>
    </message>
    <message numerus="yes">
        <source>the line is longer than the limit of {n} characters. Break it into lines.</source>
        <translation>
            <numerusform>la línea supera el límite de {n} carácter. Divídela en líneas.</numerusform>
            <numerusform>la línea supera el límite de {n} caracteres. Divídela en líneas.</numerusform>
        </translation>
    </message>
    <message>
        <source>XML cannot hold U+FFFE or U+FFFF, so U+FFFD is written</source>
        <translation>XML no admite U+FFFE ni U+FFFF, así que se escribe U+FFFD</translation>
    </message>
    <message>
        <source>XML cannot hold the characters U+FFFE and U+FFFF.</source>
        <translation>XML no admite los caracteres U+FFFE y U+FFFF.</translation>
    </message>
    <message>
        <source>The reading options</source>
        <translation>Las opciones de lectura</translation>
    </message>
    <message>
        <source>are damaged. Import the file again.</source>
        <translation>están dañadas. Importa el archivo de nuevo.</translation>
    </message>
    <message>
        <source>come from a newer version ({names}). Update Tagproof.</source>
        <translation>vienen de una versión más reciente ({names}). Actualiza Tagproof.</translation>
    </message>
    <message>
        <source>other columns</source>
        <translation>otras columnas</translation>
    </message>
    <message numerus="yes">
        <source>a token is longer than the limit of {n} characters. Check the format.</source>
        <translation>
            <numerusform>un token supera el límite de {n} carácter. Comprueba el formato.</numerusform>
            <numerusform>un token supera el límite de {n} caracteres. Comprueba el formato.</numerusform>
        </translation>
    </message>
    <message>
        <source>a token holds the control character U+{control:04X}. Remove it.</source>
        <translation>un token contiene el carácter de control U+{control:04X}. Quítalo.</translation>
    </message>
    <message>
        <source>The file does not mark its sentences, so they end at . ! and ?</source>
        <translation>El archivo no marca sus oraciones, así que terminan en . ! y ?</translation>
    </message>
    <message>
        <source>The revised tokens do not line up with the tokens of the imported file.</source>
        <translation>Los tokens revisados no se alinean con los del archivo importado.</translation>
    </message>
    <message>
        <source>Column {fitting} is taken for the lemmas (see --word-column).</source>
        <translation>La columna {fitting} se toma por la de los lemas (véase --word-column).</translation>
    </message>
    <message>
        <source>Words are read from the column {label} (see --word-column).</source>
        <translation>Las palabras se leen de la columna {label} (véase --word-column).</translation>
    </message>
    <message>
        <source>has no column {column}. Choose one of {choices} (--word-column).</source>
        <translation>no tiene la columna {column}. Elige entre {choices} (--word-column).</translation>
    </message>
    <message>
        <source>Check the format (--format) and the column of the words (--word-column).</source>
        <translation>Comprueba el formato (--format) y la columna de las palabras (--word-column).</translation>
    </message>
    <message>
        <source>The words look like numbering, such as {sample}. {remedy}</source>
        <translation>Las palabras parecen una numeración, como {sample}. {remedy}</translation>
    </message>
    <message>
        <source>Markup such as &lt;{markup}&gt; is read as words. {remedy}</source>
        <translation>Se leen como palabras marcas como &lt;{markup}&gt;. {remedy}</translation>
    </message>
    <message>
        <source>The words look like whole sentences, such as {sample}. {remedy}</source>
        <translation>Las palabras parecen oraciones enteras, como {sample}. {remedy}</translation>
    </message>
    <message>
        <source>Save it as plain text (UTF-8) and import that.</source>
        <translation>Guárdalo como texto plano (UTF-8) e importa eso.</translation>
    </message>
    <message>
        <source>Unpack it and import the files in it.</source>
        <translation>Descomprímelo e importa los archivos que contiene.</translation>
    </message>
    <message>
        <source>Choose a text file, a table or an XML file.</source>
        <translation>Elige un archivo de texto, una tabla o un archivo XML.</translation>
    </message>
    <message>
        <source>a PDF document</source>
        <translation>un documento PDF</translation>
    </message>
    <message>
        <source>Copy its text into a plain text file and import that.</source>
        <translation>Copia su texto a un archivo de texto plano e importa eso.</translation>
    </message>
    <message>
        <source>an RTF document</source>
        <translation>un documento RTF</translation>
    </message>
    <message>
        <source>a gzip archive</source>
        <translation>un archivo gzip</translation>
    </message>
    <message>
        <source>a bzip2 archive</source>
        <translation>un archivo comprimido bzip2</translation>
    </message>
    <message>
        <source>an xz archive</source>
        <translation>un archivo xz</translation>
    </message>
    <message>
        <source>a Zstandard archive</source>
        <translation>un archivo Zstandard</translation>
    </message>
    <message>
        <source>a 7-Zip archive</source>
        <translation>un archivo 7-Zip</translation>
    </message>
    <message>
        <source>a RAR archive</source>
        <translation>un archivo RAR</translation>
    </message>
    <message>
        <source>a tar archive</source>
        <translation>un archivo tar</translation>
    </message>
    <message>
        <source>a PNG image</source>
        <translation>una imagen PNG</translation>
    </message>
    <message>
        <source>a JPEG image</source>
        <translation>una imagen JPEG</translation>
    </message>
    <message>
        <source>a GIF image</source>
        <translation>una imagen GIF</translation>
    </message>
    <message>
        <source>a program</source>
        <translation>un programa</translation>
    </message>
    <message>
        <source>a database or a Tagproof project</source>
        <translation>una base de datos o un proyecto de Tagproof</translation>
    </message>
    <message>
        <source>Open a project instead of importing it.</source>
        <translation>Un proyecto se abre, no se importa.</translation>
    </message>
    <message>
        <source>an Excel workbook</source>
        <translation>un libro de Excel</translation>
    </message>
    <message>
        <source>Read it as xlsx, or save it as CSV.</source>
        <translation>Léelo como xlsx o guárdalo como CSV.</translation>
    </message>
    <message>
        <source>a Word document</source>
        <translation>un documento de Word</translation>
    </message>
    <message>
        <source>an OpenDocument spreadsheet</source>
        <translation>una hoja de cálculo OpenDocument</translation>
    </message>
    <message>
        <source>Save it as .xlsx or .csv and import that.</source>
        <translation>Guárdala como .xlsx o .csv e importa eso.</translation>
    </message>
    <message>
        <source>an OpenDocument text</source>
        <translation>un texto OpenDocument</translation>
    </message>
    <message>
        <source>a damaged or unsupported Office file</source>
        <translation>un archivo de Office dañado o no compatible</translation>
    </message>
    <message>
        <source>Save it again as .xlsx, .csv or plain text.</source>
        <translation>Guárdalo de nuevo como .xlsx, .csv o texto plano.</translation>
    </message>
    <message>
        <source>a zip archive</source>
        <translation>un archivo zip</translation>
    </message>
    <message>
        <source>an old or password-protected Word or Excel file</source>
        <translation>un archivo de Word o Excel antiguo o protegido con contraseña</translation>
    </message>
    <message>
        <source>Save it as plain text or .xlsx.</source>
        <translation>Guárdalo como texto plano o .xlsx.</translation>
    </message>
    <message>
        <source>a binary file</source>
        <translation>un archivo binario</translation>
    </message>
    <message>
        <source>is {found}, not text. {found2}</source>
        <translation>es {found}, no texto. {found2}</translation>
    </message>
    <message>
        <source>a space</source>
        <translation>un espacio</translation>
    </message>
    <message>
        <source>{title} cannot hold {character} in a word or value.</source>
        <translation>{title} no admite {character} en una palabra o un valor.</translation>
    </message>
    <message>
        <source>cannot be converted to {title}, which is only edited in place</source>
        <translation>no se puede convertir a {title}, que solo se edita sobre el original</translation>
    </message>
    <message>
        <source>{cause}. Choose another format (--to), such as conllu.</source>
        <translation>{cause}. Elige otro formato (--to), como conllu.</translation>
    </message>
    <message>
        <source>{title} cannot show {what} here without breaking its structure.</source>
        <translation>{title} no puede mostrar aquí {what} sin romper su estructura.</translation>
    </message>
    <message>
        <source>a split or merge of sentences</source>
        <translation>una división o unión de oraciones</translation>
    </message>
    <message>
        <source>a new spelling of {value}</source>
        <translation>una grafía nueva de {value}</translation>
    </message>
    <message>
        <source>{value}, so the file keeps what it had</source>
        <translation>{value}, así que el archivo conserva lo que tenía</translation>
    </message>
    <message>
        <source>Some tokens of this file have no place for their {name}</source>
        <translation>Algunos tokens de este archivo no tienen sitio para su {name}</translation>
    </message>
    <message>
        <source>a merge of tokens</source>
        <translation>una unión de tokens</translation>
    </message>
    <message>
        <source>a split of a token</source>
        <translation>una división de un token</translation>
    </message>
    <message>
        <source>a merge of sentences</source>
        <translation>una unión de oraciones</translation>
    </message>
    <message>
        <source>a split of a sentence</source>
        <translation>una división de una oración</translation>
    </message>
    <message numerus="yes">
        <source>tokens have more than {n} fields. Check the format.</source>
        <translation>
            <numerusform>los tokens tienen más de {n} campo. Comprueba el formato.</numerusform>
            <numerusform>los tokens tienen más de {n} campos. Comprueba el formato.</numerusform>
        </translation>
    </message>
    <message>
        <source>no token has the field {wanted}. Choose one of {names} (--column).</source>
        <translation>ningún token tiene el campo {wanted}. Elige entre {names} (--column).</translation>
    </message>
    <message>
        <source>column {number} holds the words. Choose another one for the tags (--column).</source>
        <translation>la columna {number} contiene las palabras. Elige otra para las etiquetas (--column).</translation>
    </message>
    <message>
        <source>there is no column {number}. Choose one from 1 to {width} (--column).</source>
        <translation>no hay columna {number}. Elige una de 1 a {width} (--column).</translation>
    </message>
    <message>
        <source>the columns have no names, so none is {column}. Give a number (--column).</source>
        <translation>las columnas no tienen nombre, así que ninguna es {column}. Indica un número (--column).</translation>
    </message>
    <message>
        <source>No column looks like tags, so the file is read as untagged (see --column).</source>
        <translation>Ninguna columna parece de etiquetas, así que el archivo se lee como no etiquetado (véase --column).</translation>
    </message>
    <message>
        <source>Tags are read from column {candidates}. Others that may hold tags: {rest} (--column).</source>
        <translation>Las etiquetas se leen de la columna {candidates}. Otras que pueden tenerlas: {rest} (--column).</translation>
    </message>
    <message>
        <source>elements are nested deeper than the limit of {max_xml_depth}. Flatten the XML.</source>
        <translation>los elementos se anidan por encima del límite de {max_xml_depth}. Aplana el XML.</translation>
    </message>
    <message>
        <source>&amp;{name}; is defined in another file, which is never read. Write out its text.</source>
        <translation>&amp;{name}; se define en otro archivo, que nunca se lee. Escribe su texto.</translation>
    </message>
    <message>
        <source>the entity &amp;{name}; is long, or holds markup or other entities. Write it out.</source>
        <translation>la entidad &amp;{name}; es larga, o contiene marcas u otras entidades. Escribe su texto.</translation>
    </message>
    <message>
        <source>declares the XML entity &amp;{name};, but this format has no entities. Write out its text.</source>
        <translation>declara la entidad XML &amp;{name};, pero este formato no tiene entidades. Escribe su texto.</translation>
    </message>
    <message>
        <source>an external entity is used here, and those are never read. Write out its text.</source>
        <translation>aquí se usa una entidad externa, y esas nunca se leen. Escribe su texto.</translation>
    </message>
    <message>
        <source>the XML is not well-formed ({code}). Mend it in an XML editor.</source>
        <translation>el XML no está bien formado ({code}). Arréglalo en un editor de XML.</translation>
    </message>
    <message>
        <source>CoNLL-2000 columns</source>
        <translation>Columnas de CoNLL-2000</translation>
    </message>
    <message>
        <source>TnT columns</source>
        <translation>Columnas de TnT</translation>
    </message>
    <message>
        <source>TreeTagger or CWB vertical</source>
        <translation>Vertical de TreeTagger o CWB</translation>
    </message>
    <message>
        <source>Numbered columns, as in CoNLL-2012</source>
        <translation>Columnas numeradas, como en CoNLL-2012</translation>
    </message>
    <message>
        <source>CLAWS vertical</source>
        <translation>Vertical de CLAWS</translation>
    </message>
    <message>
        <source>MeCab or ChaSen</source>
        <translation>MeCab o ChaSen</translation>
    </message>
    <message>
        <source>Tab-separated table</source>
        <translation>Tabla separada por tabuladores</translation>
    </message>
    <message>
        <source>CSV table</source>
        <translation>Tabla CSV</translation>
    </message>
    <message>
        <source>Excel workbook</source>
        <translation>Libro de Excel</translation>
    </message>
    <message>
        <source>Printed data frame</source>
        <translation>Data frame impreso</translation>
    </message>
    <message>
        <source>Other XML with an element to a token</source>
        <translation>Otro XML con un elemento por token</translation>
    </message>
    <message>
        <source>NEGRA export</source>
        <translation>Exportación NEGRA</translation>
    </message>
    <message>
        <source>Bracketed trees</source>
        <translation>Árboles con paréntesis</translation>
    </message>
    <message>
        <source>word_TAG_lemma and the like</source>
        <translation>palabra_ETIQUETA_lema y similares</translation>
    </message>
    <message>
        <source>Apertium stream</source>
        <translation>Flujo de Apertium</translation>
    </message>
    <message>
        <source>CG-3 stream</source>
        <translation>Flujo de CG-3</translation>
    </message>
    <message>
        <source>Printed Python lists, as from NLTK</source>
        <translation>Listas de Python impresas, como las de NLTK</translation>
    </message>
    <message>
        <source>Toolbox interlinear text</source>
        <translation>Texto interlineal de Toolbox</translation>
    </message>
    <message>
        <source>FLEx interlinear text</source>
        <translation>Texto interlineal de FLEx</translation>
    </message>
    <message>
        <source>Table with a tagged sentence in each row</source>
        <translation>Tabla con una oración etiquetada por fila</translation>
    </message>
    <message>
        <source>Table with a text in each row</source>
        <translation>Tabla con un texto por fila</translation>
    </message>
    <message>
        <source>Plain text</source>
        <translation>Texto plano</translation>
    </message>
    <message>
        <source>there is no such format. Choose one of {choices}.</source>
        <translation>ese formato no existe. Elige entre {choices}.</translation>
    </message>
    <message>
        <source>document marks</source>
        <translation>marcas de documento</translation>
    </message>
    <message>
        <source>{line} has {count} columns where other lines have {width}. Write _ for an empty column, and for a space inside a word.</source>
        <translation>{line} tiene {count} columnas donde otras líneas tienen {width}. Escribe _ para una columna vacía y para un espacio dentro de una palabra.</translation>
    </message>
    <message>
        <source>cannot be converted to this format. Choose conllu, tnt or tsv.</source>
        <translation>no se puede convertir a este formato. Elige conllu, tnt o tsv.</translation>
    </message>
    <message>
        <source>sentence marks</source>
        <translation>marcas de oración</translation>
    </message>
    <message>
        <source>MeCab&apos;s fields cannot hold a comma, so it is written as _</source>
        <translation>Los campos de MeCab no admiten comas, así que se escriben como _</translation>
    </message>
    <message>
        <source>{line} has no word before it. Add the word or remove the line.</source>
        <translation>{line} no tiene ninguna palabra delante. Añade la palabra o quita la línea.</translation>
    </message>
    <message>
        <source>{line} has a space where other lines have a tab. Put a tab before the tag, or after the word if it has no tag.</source>
        <translation>{line} tiene un espacio donde otras líneas tienen un tabulador. Pon un tabulador antes de la etiqueta, o tras la palabra si no tiene etiqueta.</translation>
    </message>
    <message>
        <source>{line} has {count} columns where other lines have 2. Leave one word and one tag, with a tab between them.</source>
        <translation>{line} tiene {count} columnas donde otras líneas tienen 2. Deja una palabra y una etiqueta, con un tabulador en medio.</translation>
    </message>
    <message>
        <source>comments</source>
        <translation>comentarios</translation>
    </message>
    <message>
        <source>Columns separated by spaces cannot hold a space, so it is written as _</source>
        <translation>Las columnas separadas por espacios no admiten espacios, así que se escriben como _</translation>
    </message>
    <message>
        <source>This file separates its columns by spaces, so a token cannot hold one.</source>
        <translation>Este archivo separa sus columnas con espacios, así que un token no puede contenerlos.</translation>
    </message>
    <message>
        <source>This file separates its columns by spaces, so a value cannot hold one.</source>
        <translation>Este archivo separa sus columnas con espacios, así que un valor no puede contenerlos.</translation>
    </message>
    <message>
        <source>This file&apos;s numbering and other columns would no longer fit its tokens. To split or merge, convert it to CoNLL-U and import that.</source>
        <translation>La numeración y las demás columnas de este archivo dejarían de corresponder a sus tokens. Para dividir o unir, conviértelo a CoNLL-U e importa eso.</translation>
    </message>
    <message>
        <source>the line has no word. Add the word or remove the line.</source>
        <translation>la línea no tiene palabra. Añade la palabra o quita la línea.</translation>
    </message>
    <message>
        <source>XML lines</source>
        <translation>líneas de XML</translation>
    </message>
    <message>
        <source>{line} is neither an XML tag nor columns with tabs between them. Mend it.</source>
        <translation>{line} no es una marca XML ni columnas separadas por tabuladores. Arréglalo.</translation>
    </message>
    <message>
        <source>A sentence cannot run across {line} in this file.</source>
        <translation>En este archivo una oración no puede atravesar {line}.</translation>
    </message>
    <message>
        <source>empty nodes</source>
        <translation>nodos vacíos</translation>
    </message>
    <message>
        <source>multiword tokens</source>
        <translation>tokens de varias palabras</translation>
    </message>
    <message>
        <source>CoNLL-U Plus must begin with “# global.columns = …”. Add that line.</source>
        <translation>CoNLL-U Plus debe empezar por “# global.columns = …”. Añade esa línea.</translation>
    </message>
    <message>
        <source>global.columns must name FORM and a column for tags, such as UPOS.</source>
        <translation>global.columns debe nombrar FORM y una columna de etiquetas, como UPOS.</translation>
    </message>
    <message>
        <source>CoNLL-X cannot hold a space inside a token.</source>
        <translation>CoNLL-X no admite espacios dentro de un token.</translation>
    </message>
    <message>
        <source>A CoNLL token cannot hold two spaces in a row.</source>
        <translation>Un token de CoNLL no admite dos espacios seguidos.</translation>
    </message>
    <message>
        <source>the range ends at word {range_end}, but the sentence at {count}. Mend the range.</source>
        <translation>el intervalo termina en la palabra {range_end}, pero la oración en la {count}. Arregla el intervalo.</translation>
    </message>
    <message>
        <source>the range {label} does not fit after word {count}. Mend it.</source>
        <translation>el intervalo {label} no encaja tras la palabra {count}. Arréglalo.</translation>
    </message>
    <message>
        <source>Word IDs skip from {count} to {label} in line {index}. Is a line missing?</source>
        <translation>Los ID de palabra saltan de {count} a {label} en la línea {index}. ¿Falta una línea?</translation>
    </message>
    <message>
        <source>Put a blank line before a new sentence.</source>
        <translation>Pon una línea en blanco antes de una oración nueva.</translation>
    </message>
    <message>
        <source>Mend the numbering.</source>
        <translation>Arregla la numeración.</translation>
    </message>
    <message>
        <source>the ID is {label} where {count} should follow. {remedy}</source>
        <translation>el ID es {label} donde debería seguir {count}. {remedy}</translation>
    </message>
    <message>
        <source>the FORM column is empty. Add the word.</source>
        <translation>la columna FORM está vacía. Añade la palabra.</translation>
    </message>
    <message>
        <source>Tokens that are only white space are left out, first in line {index}.</source>
        <translation>Se omiten los tokens que solo son espacio en blanco, el primero en la línea {index}.</translation>
    </message>
    <message>
        <source>the columns are separated by spaces. CoNLL needs tabs between them.</source>
        <translation>las columnas están separadas por espacios. CoNLL necesita tabuladores.</translation>
    </message>
    <message>
        <source>{count} columns</source>
        <translation>{count} columnas</translation>
    </message>
    <message>
        <source>1 column</source>
        <translation>1 columna</translation>
    </message>
    <message>
        <source>the line has {count} instead of {width}. Separate them by tabs, with _ for an empty one.</source>
        <translation>la línea tiene {count} en lugar de {width}. Sepáralas con tabuladores, con _ para una vacía.</translation>
    </message>
    <message>
        <source>The tags of column {column} are written in column 5</source>
        <translation>Las etiquetas de la columna {column} se escriben en la columna 5</translation>
    </message>
    <message>
        <source>CoNLL-X has no comments, so they are left out</source>
        <translation>CoNLL-X no tiene comentarios, así que se omiten</translation>
    </message>
    <message>
        <source>CoNLL-X has no multiword tokens or empty nodes, so they are left out</source>
        <translation>CoNLL-X no tiene tokens de varias palabras ni nodos vacíos, así que se omiten</translation>
    </message>
    <message>
        <source>The column {names} is left out</source>
        <translation>Se omite la columna {names}</translation>
    </message>
    <message>
        <source>CoNLL-X cannot hold a space inside a value.</source>
        <translation>CoNLL-X no admite espacios dentro de un valor.</translation>
    </message>
    <message>
        <source>CoNLL-U cannot hold a space in {value}.</source>
        <translation>CoNLL-U no admite espacios en {value}.</translation>
    </message>
    <message>
        <source>CoNLL-U cannot hold two spaces in a row.</source>
        <translation>CoNLL-U no admite dos espacios seguidos.</translation>
    </message>
    <message>
        <source>Write each feature as Name=Value with | between them, not as {item}.</source>
        <translation>Escribe cada rasgo como Nombre=Valor, separados por |, y no como {item}.</translation>
    </message>
    <message>
        <source>A feature&apos;s name is a capital and then letters or digits in ASCII, unlike {name}.</source>
        <translation>El nombre de un rasgo es una mayúscula seguida de letras o dígitos ASCII, a diferencia de {name}.</translation>
    </message>
    <message>
        <source>The feature {name} is given twice. Write several values as {name}=One,Other.</source>
        <translation>El rasgo {name} aparece dos veces. Escribe varios valores como {name}=Uno,Otro.</translation>
    </message>
    <message>
        <source>A value is a capital or digit and then letters or digits, unlike {values}.</source>
        <translation>Un valor es una mayúscula o un dígito seguido de letras o dígitos, a diferencia de {values}.</translation>
    </message>
    <message>
        <source>The feature {name} has a value twice.</source>
        <translation>El rasgo {name} tiene un valor repetido.</translation>
    </message>
    <message>
        <source>CoNLL-X cannot hold a space inside a token, so it is written as _</source>
        <translation>CoNLL-X no admite espacios dentro de un token, así que se escriben como _</translation>
    </message>
    <message>
        <source>CoNLL-U cannot hold two spaces in a row, so one is written</source>
        <translation>CoNLL-U no admite dos espacios seguidos, así que se escribe uno</translation>
    </message>
    <message>
        <source>A CoNLL tag cannot hold a space, so it is written as _</source>
        <translation>Una etiqueta de CoNLL no admite espacios, así que se escriben como _</translation>
    </message>
    <message>
        <source>A sentence cannot end inside the multiword token {shared}.</source>
        <translation>Una oración no puede terminar dentro del token de varias palabras {shared}.</translation>
    </message>
    <message>
        <source>This sentence has a token of white space. Remove it from the file first.</source>
        <translation>Esta oración tiene un token de espacio en blanco. Quítalo primero del archivo.</translation>
    </message>
    <message>
        <source>Only a part of the multiword token {cut} would be merged with its neighbour.</source>
        <translation>Solo una parte del token de varias palabras {cut} se uniría con su vecino.</translation>
    </message>
    <message>
        <source>A merged token keeps its head&apos;s relation, and any other column that was not annotated afresh</source>
        <translation>Un token unido conserva la relación de su núcleo, y cualquier otra columna que no se haya anotado de nuevo</translation>
    </message>
    <message>
        <source>These sentences belong to different documents (# newdoc) of the file.</source>
        <translation>Estas oraciones pertenecen a documentos distintos (# newdoc) del archivo.</translation>
    </message>
    <message>
        <source>A paragraph mark between merged sentences is left out</source>
        <translation>Se omite una marca de párrafo entre oraciones unidas</translation>
    </message>
    <message>
        <source>Where sentences were split or merged, words were reattached to keep one tree each</source>
        <translation>Donde se dividieron o unieron oraciones, se han reenganchado palabras para que cada una tenga un solo árbol</translation>
    </message>
    <message>
        <source>A file without a MISC column</source>
        <translation>Un archivo sin columna MISC</translation>
    </message>
    <message numerus="yes">
        <source>, and {n} more (is|are) repeated</source>
        <translation>
            <numerusform>, y se repite {n} más</numerusform>
            <numerusform>, y se repiten {n} más</numerusform>
        </translation>
    </message>
    <message>
        <source>The sent_id {first} is in both {files} and {name}{others}. Rename them before you use these files as one treebank.</source>
        <translation>El sent_id {first} está tanto en {files} como en {name}{others}. Renómbralos antes de usar estos archivos como un solo treebank.</translation>
    </message>
    <message>
        <source>has no tag column {column}. Choose one of {choices} (--column).</source>
        <translation>no tiene la columna de etiquetas {column}. Elige entre {choices} (--column).</translation>
    </message>
    <message>
        <source>Choose among {names} (--layers).</source>
        <translation>Elige entre {names} (--layers).</translation>
    </message>
    <message>
        <source>and the rest</source>
        <translation>y los demás</translation>
    </message>
    <message>
        <source>have no layer “{name}”. {remedy}</source>
        <translation>no tienen la capa “{name}”. {remedy}</translation>
    </message>
    <message>
        <source>has no layer “{name}”. {remedy}</source>
        <translation>no tiene la capa “{name}”. {remedy}</translation>
    </message>
    <message>
        <source>the stored layout of its tokens is damaged. Import the file again.</source>
        <translation>la disposición guardada de sus tokens está dañada. Importa el archivo de nuevo.</translation>
    </message>
    <message>
        <source>its words have no separator in common. Choose another format (--format).</source>
        <translation>sus palabras no tienen un separador común. Elige otro formato (--format).</translation>
    </message>
    <message>
        <source>Notes and sentence IDs, such as {first}, are not read as words.</source>
        <translation>Las notas y los ID de oración, como {first}, no se leen como palabras.</translation>
    </message>
    <message>
        <source>Tags are taken to have {separator} in them. If only the last part is the tag, choose the format underscore or slash (--format).</source>
        <translation>Se entiende que las etiquetas contienen {separator}. Si solo la última parte es la etiqueta, elige el formato underscore o slash (--format).</translation>
    </message>
    <message>
        <source>Each part of a word that is joined with + is read as a token.</source>
        <translation>Cada parte de una palabra unida con + se lee como un token.</translation>
    </message>
    <message>
        <source>Tokens are read as {layout}. Another field may hold the tags (--column).</source>
        <translation>Los tokens se leen como {layout}. Puede que las etiquetas estén en otro campo (--column).</translation>
    </message>
    <message>
        <source>This tagged text</source>
        <translation>Este texto etiquetado</translation>
    </message>
    <message>
        <source>markup</source>
        <translation>marcas</translation>
    </message>
    <message>
        <source>notes and sentence IDs</source>
        <translation>notas e ID de oración</translation>
    </message>
    <message>
        <source>brackets of compounds</source>
        <translation>corchetes de compuestos</translation>
    </message>
    <message>
        <source>A file of {layout} cannot hold {separator} there.</source>
        <translation>Un archivo de {layout} no admite ahí {separator}.</translation>
    </message>
    <message>
        <source>{item} is not written as {layout}, as the other tokens are. Mend it, or read the file as plain text (--format text).</source>
        <translation>{item} no está escrito como {layout}, a diferencia de los demás tokens. Arréglalo, o lee el archivo como texto plano (--format text).</translation>
    </message>
    <message>
        <source>chunk brackets</source>
        <translation>corchetes de sintagmas</translation>
    </message>
    <message>
        <source>{spelling} has a broken escape. Mend its backslash.</source>
        <translation>{spelling} tiene un escape roto. Arregla su barra inversa.</translation>
    </message>
    <message>
        <source>A printed Python list</source>
        <translation>Una lista de Python impresa</translation>
    </message>
    <message>
        <source>{found} has no word where the other tokens have. Add it.</source>
        <translation>{found} no tiene palabra donde la tienen los demás tokens. Añádela.</translation>
    </message>
    <message>
        <source>has no columns, so none is {column}. Leave out --column.</source>
        <translation>no tiene columnas, así que ninguna es {column}. Omite --column.</translation>
    </message>
    <message>
        <source>{item} has no tag. Write it as {title}, or read the file as plain text (--format text).</source>
        <translation>{item} no tiene etiqueta. Escríbelo como {title}, o lee el archivo como texto plano (--format text).</translation>
    </message>
    <message>
        <source>{item} has no word before its tag. Write it as {title}.</source>
        <translation>{item} no tiene palabra antes de su etiqueta. Escríbelo como {title}.</translation>
    </message>
    <message>
        <source>{title} cannot hold a space inside a token, so it is written as _</source>
        <translation>{title} no admite espacios dentro de un token, así que se escriben como _</translation>
    </message>
    <message>
        <source>Tokens without a tag are written with nothing after the {separator}</source>
        <translation>Los tokens sin etiqueta se escriben sin nada tras {separator}</translation>
    </message>
    <message>
        <source>{title} cannot hold a space or {separator} in a tag, so it is written as -</source>
        <translation>{title} no admite espacios ni {separator} en una etiqueta, así que se escriben como -</translation>
    </message>
    <message>
        <source>A {title} file cannot hold a space inside a token.</source>
        <translation>Un archivo {title} no admite espacios dentro de un token.</translation>
    </message>
    <message>
        <source>This file cannot hold a space or {separator} in a tag.</source>
        <translation>Este archivo no admite espacios ni {separator} en una etiqueta.</translation>
    </message>
    <message>
        <source>Text outside the tokens is not read, such as {stray}.</source>
        <translation>No se lee el texto fuera de los tokens, como {stray}.</translation>
    </message>
    <message numerus="yes">
        <source>Where a token has several readings ({n} do), the first is read.</source>
        <translation>
            <numerusform>Si un token tiene varias lecturas (hay {n} así), se lee la primera.</numerusform>
            <numerusform>Si un token tiene varias lecturas (hay {n} así), se lee la primera.</numerusform>
        </translation>
    </message>
    <message>
        <source>Apertium&apos;s stream</source>
        <translation>El flujo de Apertium</translation>
    </message>
    <message>
        <source>further tags and readings</source>
        <translation>otras etiquetas y lecturas</translation>
    </message>
    <message>
        <source>The stream has no surface forms, so its lemmas are read as the words.</source>
        <translation>El flujo no tiene formas superficiales, así que sus lemas se leen como palabras.</translation>
    </message>
    <message>
        <source>A tag in Apertium&apos;s stream cannot hold a space, \, &lt; or &gt;.</source>
        <translation>Una etiqueta del flujo de Apertium no admite espacios, \, &lt; ni &gt;.</translation>
    </message>
    <message>
        <source>CG-3&apos;s stream</source>
        <translation>El flujo de CG-3</translation>
    </message>
    <message>
        <source>A part of speech in CG-3 cannot hold a space, begin with @ or #, or stand in &lt; &gt;.</source>
        <translation>Una categoría de CG-3 no puede contener espacios, empezar por @ o #, ni ir entre &lt; &gt;.</translation>
    </message>
    <message>
        <source>CG-3 cannot hold a quotation mark before a space.</source>
        <translation>CG-3 no admite comillas antes de un espacio.</translation>
    </message>
    <message>
        <source>The BNC&apos;s SGML</source>
        <translation>El SGML del BNC</translation>
    </message>
    <message>
        <source>header and markup</source>
        <translation>cabecera y marcas</translation>
    </message>
    <message>
        <source>A tag in the BNC&apos;s SGML cannot hold a space or =.</source>
        <translation>Una etiqueta del SGML del BNC no admite espacios ni =.</translation>
    </message>
    <message>
        <source>word annotation</source>
        <translation>anotación de palabras</translation>
    </message>
    <message>
        <source>has no ELAN tiers. Choose an .eaf file with annotations, or another format.</source>
        <translation>no tiene líneas de anotación de ELAN. Elige un archivo .eaf con anotaciones, u otro formato.</translation>
    </message>
    <message>
        <source>Annotations on {names} that are not divided into {role} are not read.</source>
        <translation>No se leen las anotaciones de {names} que no están divididas en {role}.</translation>
    </message>
    <message>
        <source>Words with several readings show all their values together, first {ambiguous}.</source>
        <translation>Las palabras con varias lecturas muestran todos sus valores juntos; la primera es {ambiguous}.</translation>
    </message>
    <message>
        <source>The tier {name} holds phrases, and each is read as one token.</source>
        <translation>La línea de anotación {name} contiene frases, y cada una se lee como un token.</translation>
    </message>
    <message>
        <source>A word with several annotations on {role} needs a value for each</source>
        <translation>Una palabra con varias anotaciones en {role} necesita un valor para cada una</translation>
    </message>
    <message>
        <source>A value is written that ELAN&apos;s vocabulary {name} does not list</source>
        <translation>Se escribe un valor que no figura en el vocabulario {name} de ELAN</translation>
    </message>
    <message>
        <source>A value on {role} has no place without one annotation on its parent tier</source>
        <translation>Un valor de {role} no tiene sitio sin una única anotación en su línea madre</translation>
    </message>
    <message>
        <source>is an ELAN file without a tier of single words. Make one in ELAN (Tier &gt; Tokenize Tier), or name one of {names} (--word-column).</source>
        <translation>es un archivo de ELAN sin una línea de palabras sueltas. Crea una en ELAN (Tier &gt; Tokenize Tier), o indica una entre {names} (--word-column).</translation>
    </message>
    <message>
        <source>its tier {role} does not annotate the words of {wanted}. Choose other tiers (--column, --word-column).</source>
        <translation>su línea {role} no anota las palabras de {wanted}. Elige otras líneas (--column, --word-column).</translation>
    </message>
    <message>
        <source>The tags are taken from {name}. If they are elsewhere, name the tier (--column).</source>
        <translation>Las etiquetas se toman de {name}. Si están en otra parte, indica la línea de anotación (--column).</translation>
    </message>
    <message>
        <source>the tier {name} depends on itself or on too many. Mend it in ELAN.</source>
        <translation>la línea {name} depende de sí misma o de demasiadas. Arréglala en ELAN.</translation>
    </message>
    <message numerus="yes">
        <source>has more than the limit of {n} tiers. Export fewer from ELAN.</source>
        <translation>
            <numerusform>supera el límite de {n} línea de anotación. Exporta menos desde ELAN.</numerusform>
            <numerusform>supera el límite de {n} líneas de anotación. Exporta menos desde ELAN.</numerusform>
        </translation>
    </message>
    <message>
        <source>has two tiers named {name}. Rename one in an XML editor.</source>
        <translation>tiene dos líneas de anotación llamadas {name}. Renombra una en un editor de XML.</translation>
    </message>
    <message>
        <source>the annotation {identity} refers to none on the parent of the tier {name}. Open the file in ELAN and save it again.</source>
        <translation>la anotación {identity} no remite a ninguna de la línea madre de {name}. Abre el archivo en ELAN y guárdalo de nuevo.</translation>
    </message>
    <message>
        <source>is not a FLEx text with words. Open it in FLEx&apos;s Gloss tab and export it again.</source>
        <translation>no es un texto de FLEx con palabras. Ábrelo en la pestaña Gloss de FLEx y expórtalo de nuevo.</translation>
    </message>
    <message>
        <source>FLEx has no place for a value on punctuation or an unanalysed word</source>
        <translation>FLEx no tiene sitio para un valor en la puntuación ni en una palabra sin analizar</translation>
    </message>
    <message>
        <source>Phrases that FLEx has not divided into words are not read: {unread:,}.</source>
        <translation>No se leen las frases que FLEx no ha dividido en palabras: {unread:,}.</translation>
    </message>
    <message>
        <source>Tags that FLEx only guessed are read like the others: {guesses:,}.</source>
        <translation>Las etiquetas que FLEx solo supuso se leen como las demás: {guesses:,}.</translation>
    </message>
    <message>
        <source>is a Toolbox dictionary, not a text. Import a file of interlinear text.</source>
        <translation>es un diccionario de Toolbox, no un texto. Importa un archivo de texto interlineal.</translation>
    </message>
    <message>
        <source>has markers like a Toolbox file, but which has its words is unclear. Name one of {names} (--word-column), or read it as it is with --format text.</source>
        <translation>tiene marcadores como un archivo de Toolbox, pero no está claro cuál tiene las palabras. Indica uno entre {names} (--word-column), o léelo tal cual con --format text.</translation>
    </message>
    <message numerus="yes">
        <source>has more than the limit of {n} markers. Check the format (--format).</source>
        <translation>
            <numerusform>supera el límite de {n} marcador. Comprueba el formato (--format).</numerusform>
            <numerusform>supera el límite de {n} marcadores. Comprueba el formato (--format).</numerusform>
        </translation>
    </message>
    <message>
        <source>The tags are taken from \{tags}. If they are elsewhere, name the marker (--column).</source>
        <translation>Las etiquetas se toman de \{tags}. Si están en otra parte, indica el marcador (--column).</translation>
    </message>
    <message>
        <source>other tiers</source>
        <translation>otras líneas de anotación</translation>
    </message>
    <message>
        <source>has no tier {wanted} to use. Choose one of {names} ({option}).</source>
        <translation>no tiene una línea {wanted} que usar. Elige entre {names} ({option}).</translation>
    </message>
    <message>
        <source>Other tiers depend on this file&apos;s words and sentences, so change those in {program}.</source>
        <translation>Otras líneas de anotación dependen de las palabras y oraciones de este archivo, así que cámbialas en {program}.</translation>
    </message>
    <message>
        <source>cannot be made into a new file for {program}. Choose another format, such as conllu.</source>
        <translation>no se puede convertir en un archivo nuevo para {program}. Elige otro formato, como conllu.</translation>
    </message>
    <message>
        <source>A file for {program}</source>
        <translation>Un archivo para {program}</translation>
    </message>
    <message>
        <source>cannot leave sentences out for {program}. Export all, or choose another format.</source>
        <translation>no puede omitir oraciones para {program}. Expórtalo todo o elige otro formato.</translation>
    </message>
    <message>
        <source>Punctuation is not annotated in this file, and stays so</source>
        <translation>En este archivo la puntuación no está anotada, y así se queda</translation>
    </message>
    <message>
        <source>has no Toolbox fields, such as \tx. Choose another format (--format).</source>
        <translation>no tiene campos de Toolbox, como \tx. Elige otro formato (--format).</translation>
    </message>
    <message>
        <source>\{tags} lines with tags that ran together are divided by column</source>
        <translation>Las líneas \{tags} con etiquetas pegadas se dividen por columnas</translation>
    </message>
    <message>
        <source>\{text} lines without \{words} are not read (see --word-column)</source>
        <translation>No se leen las líneas \{text} sin \{words} (véase --word-column)</translation>
    </message>
    <message>
        <source>\{tags} lines that do not line up with \{words} are not read</source>
        <translation>No se leen las líneas \{tags} que no se alinean con \{words}</translation>
    </message>
    <message>
        <source>{what}: {count:,}, first in line {first:,}.</source>
        <translation>{what}: {count:,}, la primera en la línea {first:,}.</translation>
    </message>
    <message>
        <source>A \{name} line that does not line up is left as it is</source>
        <translation>Una línea \{name} que no se alinea se deja como está</translation>
    </message>
    <message>
        <source>WebAnno or INCEpTION</source>
        <translation>WebAnno o INCEpTION</translation>
    </message>
    <message>
        <source>does not begin with #FORMAT=WebAnno TSV 3. Export it as WebAnno TSV 3.</source>
        <translation>no empieza por #FORMAT=WebAnno TSV 3. Expórtalo como WebAnno TSV 3.</translation>
    </message>
    <message>
        <source>a second WebAnno file begins here. Keep each in a file of its own.</source>
        <translation>aquí empieza un segundo archivo de WebAnno. Guarda cada uno por separado.</translation>
    </message>
    <message>
        <source>{line} is not a row of WebAnno TSV 3. Mend this line.</source>
        <translation>{line} no es una fila de WebAnno TSV 3. Arregla esta línea.</translation>
    </message>
    <message>
        <source>this row has {count} columns, but the WebAnno header declares {width}. Mend it.</source>
        <translation>esta fila tiene {count} columnas, pero la cabecera de WebAnno declara {width}. Arréglala.</translation>
    </message>
    <message>
        <source>Of tags stacked on one token, the first is read.</source>
        <translation>De las etiquetas apiladas sobre un token se lee la primera.</translation>
    </message>
    <message>
        <source>A tag that spans several tokens is given to each of them.</source>
        <translation>Una etiqueta que abarca varios tokens se da a cada uno.</translation>
    </message>
    <message>
        <source>Tags on parts of tokens are not read.</source>
        <translation>No se leen las etiquetas sobre partes de tokens.</translation>
    </message>
    <message>
        <source>An annotation that spans several tokens has one value for all</source>
        <translation>Una anotación que abarca varios tokens tiene un solo valor para todos</translation>
    </message>
    <message>
        <source>has no entries. Give each word a line, with its tags after it.</source>
        <translation>no tiene entradas. Pon cada palabra en una línea, seguida de sus etiquetas.</translation>
    </message>
    <message>
        <source>{line} has no tag. Add its tags, laid out as on the other lines.</source>
        <translation>{line} no tiene etiqueta. Añade sus etiquetas, dispuestas como en las demás líneas.</translation>
    </message>
    <message>
        <source>{line} has no word. Add the word or remove the line.</source>
        <translation>{line} no tiene palabra. Añade la palabra o quita la línea.</translation>
    </message>
    <message>
        <source>does not exist. A TnT model needs its .lex and .123 files side by side.</source>
        <translation>no existe. Un modelo de TnT necesita sus archivos .lex y .123 juntos.</translation>
    </message>
    <message>
        <source>{cell} stands where a count should. Write a number.</source>
        <translation>{cell} está donde debería haber una frecuencia. Escribe un número.</translation>
    </message>
    <message>
        <source>the line needs a word, its count, and then each tag with its count.</source>
        <translation>la línea necesita una palabra, su frecuencia y luego cada etiqueta con la suya.</translation>
    </message>
    <message>
        <source>the tags of {cells} add up to {counts:.15g}, not {total:.15g}.</source>
        <translation>las etiquetas de {cells} suman {counts:.15g}, no {total:.15g}.</translation>
    </message>
    <message>
        <source>{cause} Mend the counts.</source>
        <translation>{cause} Arregla las frecuencias.</translation>
    </message>
    <message>
        <source>has no words. Choose the .lex file of a trained model.</source>
        <translation>no tiene palabras. Elige el archivo .lex de un modelo entrenado.</translation>
    </message>
    <message>
        <source>the line is indented further than the one before allows. Remove a tab.</source>
        <translation>la línea tiene más sangría de la que permite la anterior. Quita un tabulador.</translation>
    </message>
    <message>
        <source>the line needs one to three tags and then a count.</source>
        <translation>la línea necesita de una a tres etiquetas y luego una frecuencia.</translation>
    </message>
    <message>
        <source>has no n-grams. Choose the .123 file of a trained model.</source>
        <translation>no tiene n-gramas. Elige el archivo .123 de un modelo entrenado.</translation>
    </message>
    <message>
        <source>cannot be read ({reason}). Check that you may open it.</source>
        <translation>no se puede leer ({reason}). Comprueba que tienes permiso para abrirlo.</translation>
    </message>
    <message>
        <source>no file matches this pattern. Check the name and the folder.</source>
        <translation>ningún archivo coincide con este patrón. Comprueba el nombre y la carpeta.</translation>
    </message>
    <message>
        <source>does not exist. Check the name and the folder.</source>
        <translation>no existe. Comprueba el nombre y la carpeta.</translation>
    </message>
    <message>
        <source>is a folder with no files in it. Choose another one.</source>
        <translation>es una carpeta sin archivos. Elige otra.</translation>
    </message>
    <message>
        <source>the exceptions are those of another text</source>
        <translation>las excepciones son las de otro texto</translation>
    </message>
    <message>
        <source>The headers, speakers&apos; names, codes and dependent tiers of this CHAT transcript</source>
        <translation>Las cabeceras, los nombres de hablantes, los códigos y las líneas dependientes de esta transcripción CHAT</translation>
    </message>
    <message>
        <source>The numbers, times and styles of these subtitles</source>
        <translation>Los números, tiempos y estilos de estos subtítulos</translation>
    </message>
    <message>
        <source>The markers, verse numbers and notes of this USFM file</source>
        <translation>Los marcadores, números de versículo y notas de este archivo USFM</translation>
    </message>
    <message>
        <source>Tags in angle brackets</source>
        <translation>Las marcas entre ángulos</translation>
    </message>
    <message>
        <source>The numbers that begin the lines</source>
        <translation>Los números que inician las líneas</translation>
    </message>
    <message>
        <source>This script has no spaces between words, so tokens are single characters or whole runs. For words, first add checked text or a head start, or import text that is segmented with spaces.</source>
        <translation>Esta escritura no separa las palabras con espacios, así que los tokens son caracteres sueltos o tramos enteros. Para obtener palabras, añade primero texto revisado o de entrenamiento, o importa texto segmentado con espacios.</translation>
    </message>
    <message>
        <source>was tokenised by a newer version of Tagproof. Update Tagproof.</source>
        <translation>se tokenizó con una versión más reciente de Tagproof. Actualiza Tagproof.</translation>
    </message>
    <message>
        <source>“{clitics}” is no way to treat clitics. Choose split or attached.</source>
        <translation>“{clitics}” no es un modo de tratar los clíticos. Elige split o attached.</translation>
    </message>
    <message>
        <source>{title} are not read, such as {first}.</source>
        <translation>{title} no se leen; por ejemplo, {first}.</translation>
    </message>
    <message>
        <source>does not fit the tokens that were stored for it. Import it again.</source>
        <translation>no corresponde a los tokens que se guardaron para él. Impórtalo de nuevo.</translation>
    </message>
    <message>
        <source>In plain text, a token with a space becomes several tokens</source>
        <translation>En texto plano, un token con un espacio se convierte en varios</translation>
    </message>
    <message>
        <source>Plain text has no place for tags</source>
        <translation>El texto plano no tiene sitio para etiquetas</translation>
    </message>
    <message>
        <source>Running text cannot show where tokens or sentences were split or merged</source>
        <translation>El texto corrido no puede mostrar dónde se dividieron o unieron tokens u oraciones</translation>
    </message>
    <message>
        <source>Markup stays in its place, even between tokens or sentences that were merged</source>
        <translation>Las marcas se quedan en su sitio, incluso entre tokens u oraciones que se unieron</translation>
    </message>
    <message>
        <source>is a folder. Choose a file in it.</source>
        <translation>es una carpeta. Elige un archivo de ella.</translation>
    </message>
    <message>
        <source>the file&apos;s encoding is unclear, or this line is damaged. Save the file as UTF-8, and check the line.</source>
        <translation>la codificación del archivo no está clara, o esta línea está dañada. Guarda el archivo como UTF-8 y revisa la línea.</translation>
    </message>
    <message numerus="yes">
        <source>{n} of {total:,} tokens (has|have) no tag, first “{example}”.</source>
        <translation>
            <numerusform>{n} de {total:,} tokens no tiene etiqueta; el primero es “{example}”.</numerusform>
            <numerusform>{n} de {total:,} tokens no tienen etiqueta; el primero es “{example}”.</numerusform>
        </translation>
    </message>
    <message>
        <source>has no tokens. Choose a file with text in it, or another format (--format).</source>
        <translation>no tiene tokens. Elige un archivo con texto, u otro formato (--format).</translation>
    </message>
    <message>
        <source>The sheet has a sentence in each row, so it is kept as CSV and not as a workbook.</source>
        <translation>La hoja tiene una oración por fila, así que se guarda como CSV y no como libro.</translation>
    </message>
    <message>
        <source>bracketed trees</source>
        <translation>árboles con paréntesis</translation>
    </message>
    <message>
        <source>word|TAG or the like</source>
        <translation>palabra|ETIQUETA o algo parecido</translation>
    </message>
    <message>
        <source>holds {kind}, which cannot be imported. {remedy}, or read the file as it is with --format text.</source>
        <translation>contiene {kind}, que no se puede importar. {remedy}, o lee el archivo tal cual con --format text.</translation>
    </message>
    <message>
        <source>its format is unclear: {reason}. Settle it with {choices}.</source>
        <translation>su formato no está claro: {reason}. Resuélvelo con {choices}.</translation>
    </message>
    <message>
        <source>XML without &lt;w&gt; elements</source>
        <translation>XML sin elementos &lt;w&gt;</translation>
    </message>
    <message>
        <source>is {kind}. To read its text without the markup, give --format text.</source>
        <translation>es {kind}. Para leer su texto sin las marcas, indica --format text.</translation>
    </message>
    <message>
        <source>every token has both / and _ in it</source>
        <translation>todos los tokens contienen tanto / como _</translation>
    </message>
    <message>
        <source>some words have a tag after {sign} and others, such as “{bare}”, have none</source>
        <translation>unas palabras tienen etiqueta tras {sign} y otras, como “{bare}”, no</translation>
    </message>
    <message>
        <source>it has tabs like a table, but whole phrases between them</source>
        <translation>tiene tabuladores como una tabla, pero con frases enteras entre ellos</translation>
    </message>
    <message>
        <source>Rewrite the file as word/TAG, or with a word and its tag on each line.</source>
        <translation>Reescribe el archivo como palabra/ETIQUETA, o con una palabra y su etiqueta en cada línea.</translation>
    </message>
    <message>
        <source>tags in brackets</source>
        <translation>etiquetas entre paréntesis</translation>
    </message>
    <message>
        <source>labelled brackets</source>
        <translation>paréntesis rotulados</translation>
    </message>
    <message>
        <source>named values</source>
        <translation>valores con nombre</translation>
    </message>
    <message>
        <source>lists of quoted words</source>
        <translation>listas de palabras entre comillas</translation>
    </message>
    <message>
        <source>a Praat TextGrid</source>
        <translation>un TextGrid de Praat</translation>
    </message>
    <message>
        <source>The file is {kind}, whose markup is read as words. Import only its text.</source>
        <translation>El archivo es {kind}, cuyas marcas se leen como palabras. Importa solo su texto.</translation>
    </message>
    <message>
        <source>Some tokens have no-break spaces between them, and are read as one. Write ordinary spaces.</source>
        <translation>Algunos tokens están separados por espacios de no separación y se leen como uno. Escribe espacios normales.</translation>
    </message>
    <message>
        <source>Half of the words look like tags, such as {labels}. {rewrite}</source>
        <translation>La mitad de las palabras parecen etiquetas, como {labels}. {rewrite}</translation>
    </message>
    <message>
        <source>The tags seem to include lemmas, as in {repeating}. {rewrite}</source>
        <translation>Las etiquetas parecen incluir lemas, como en {repeating}. {rewrite}</translation>
    </message>
    <message>
        <source>Notes and sentence IDs, such as {word}, are read as words. Remove them.</source>
        <translation>Las notas y los ID de oración, como {word}, se leen como palabras. Quítalos.</translation>
    </message>
    <message>
        <source>Glosses, such as {glosses}, are read as words. Import only the text, or the Toolbox, FLEx or ELAN file that it came from.</source>
        <translation>Las glosas, como {glosses}, se leen como palabras. Importa solo el texto, o el archivo de Toolbox, FLEx o ELAN del que salió.</translation>
    </message>
    <message>
        <source>Entities, such as {entity}, are read as they are spelled. Replace them first.</source>
        <translation>Las entidades, como {entity}, se leen tal como están escritas. Sustitúyelas primero.</translation>
    </message>
    <message>
        <source>Words such as {again} seem to be repeated for each reading. Keep one of each.</source>
        <translation>Palabras como {again} parecen repetirse para cada lectura. Deja una de cada.</translation>
    </message>
    <message>
        <source>The file seems to hold {kind}, such as {found}, but is read as text. {rewrite}</source>
        <translation>El archivo parece contener {kind}, como {found}, pero se lee como texto. {rewrite}</translation>
    </message>
    <message>
        <source>The words begin with {name}, which seems to name a field. {rewrite}</source>
        <translation>Las palabras empiezan por {name}, que parece el nombre de un campo. {rewrite}</translation>
    </message>
    <message>
        <source>words seem to include annotation in brackets</source>
        <translation>palabras parecen incluir anotación entre paréntesis</translation>
    </message>
    <message>
        <source>words seem to include markup</source>
        <translation>palabras parecen incluir marcas</translation>
    </message>
    <message>
        <source>tags seem to include probabilities</source>
        <translation>etiquetas parecen incluir probabilidades</translation>
    </message>
    <message>
        <source>The {fault}, as in {match}. {rewrite}</source>
        <translation>Las {fault}, como en {match}. {rewrite}</translation>
    </message>
    <message>
        <source>The rule under the table&apos;s header is read as a token. Remove that line.</source>
        <translation>La raya bajo la cabecera de la tabla se lee como un token. Quita esa línea.</translation>
    </message>
    <message>
        <source>The tags seem to stand before their words: {words} is read as a word. {rewrite}</source>
        <translation>Las etiquetas parecen ir antes de sus palabras: {words} se lee como palabra. {rewrite}</translation>
    </message>
    <message>
        <source>The first token, {words} with the tag {first}, may be a header to remove.</source>
        <translation>El primer token, {words} con la etiqueta {first}, puede ser una cabecera que hay que quitar.</translation>
    </message>
    <message>
        <source>Words and tags seem to alternate on a line, but only its first word is read. {rewrite}</source>
        <translation>Parece que palabras y etiquetas se alternan en una línea, pero solo se lee su primera palabra. {rewrite}</translation>
    </message>
    <message>
        <source>Convert it to word/TAG or to columns</source>
        <translation>Conviértelo a palabra/ETIQUETA o a columnas</translation>
    </message>
    <message>
        <source>an EXMARaLDA transcription</source>
        <translation>una transcripción de EXMARaLDA</translation>
    </message>
    <message>
        <source>Export it from the Partitur-Editor as an ELAN file</source>
        <translation>Expórtala desde el Partitur-Editor como archivo de ELAN</translation>
    </message>
    <message>
        <source>Have WebLicht convert it to CoNLL-U</source>
        <translation>Haz que WebLicht lo convierta a CoNLL-U</translation>
    </message>
    <message>
        <source>WebLicht&apos;s TCF</source>
        <translation>TCF de WebLicht</translation>
    </message>
    <message>
        <source>a UIMA CAS in XMI</source>
        <translation>un CAS de UIMA en XMI</translation>
    </message>
    <message>
        <source>Export it from INCEpTION as WebAnno TSV 3 or CoNLL-U</source>
        <translation>Expórtalo desde INCEpTION como WebAnno TSV 3 o CoNLL-U</translation>
    </message>
    <message>
        <source>Alpino&apos;s XML</source>
        <translation>XML de Alpino</translation>
    </message>
    <message>
        <source>PAULA XML</source>
        <translation>PAULA XML</translation>
    </message>
    <message>
        <source>a GATE document</source>
        <translation>un documento de GATE</translation>
    </message>
    <message>
        <source>tiers one below another, as ELAN exports them</source>
        <translation>líneas de anotación una bajo otra, como las exporta ELAN</translation>
    </message>
    <message>
        <source>Import the .eaf file itself</source>
        <translation>Importa el propio archivo .eaf</translation>
    </message>
    <message>
        <source>Python dictionaries other than a flat one for each token</source>
        <translation>diccionarios de Python que no son uno plano por token</translation>
    </message>
    <message>
        <source>brat&apos;s annotations without their text</source>
        <translation>anotaciones de brat sin su texto</translation>
    </message>
    <message>
        <source>Convert the .ann and its .txt to CoNLL-U together</source>
        <translation>Convierte juntos el .ann y su .txt a CoNLL-U</translation>
    </message>
    <message>
        <source>the analyses that a lookup in HFST, XFST or foma prints</source>
        <translation>los análisis que imprime una consulta en HFST, XFST o foma</translation>
    </message>
    <message>
        <source>Have them printed as a CG-3 stream</source>
        <translation>Haz que se impriman como flujo de CG-3</translation>
    </message>
    <message>
        <source>JUMAN&apos;s output</source>
        <translation>la salida de JUMAN</translation>
    </message>
    <message>
        <source>VISL&apos;s one-line cohorts</source>
        <translation>cohortes de VISL en una línea</translation>
    </message>
    <message>
        <source>a quote is not closed. Write a quotation mark that is a word as &quot;&quot;&quot;&quot;.</source>
        <translation>hay unas comillas sin cerrar. Si unas comillas son una palabra, escríbelas como &quot;&quot;&quot;&quot;.</translation>
    </message>
    <message>
        <source>a quotation mark opens a cell here. If it is a word, write it as &quot;&quot;&quot;&quot;.</source>
        <translation>aquí unas comillas abren una celda. Si son una palabra, escríbelas como &quot;&quot;&quot;&quot;.</translation>
    </message>
    <message>
        <source>Text tables cannot stop a spreadsheet from taking a word for a formula; xlsx can</source>
        <translation>Las tablas de texto no pueden evitar que una hoja de cálculo tome una palabra por una fórmula; xlsx sí</translation>
    </message>
    <message numerus="yes">
        <source>the row has more than {n} cells. Check the format.</source>
        <translation>
            <numerusform>la fila tiene más de {n} celda. Comprueba el formato.</numerusform>
            <numerusform>la fila tiene más de {n} celdas. Comprueba el formato.</numerusform>
        </translation>
    </message>
    <message>
        <source>This file separates its columns by {delimiter}, so a token cannot hold one.</source>
        <translation>Este archivo separa sus columnas con {delimiter}, así que un token no puede contener eso.</translation>
    </message>
    <message>
        <source>This file separates its columns by {delimiter}, so a value cannot hold one.</source>
        <translation>Este archivo separa sus columnas con {delimiter}, así que un valor no puede contener eso.</translation>
    </message>
    <message>
        <source>This file cannot hold {delimiter} inside a cell, so it is written as _</source>
        <translation>Este archivo no admite {delimiter} dentro de una celda, así que se escribe como _</translation>
    </message>
    <message>
        <source>Write the data frame to a CSV file and import that.</source>
        <translation>Escribe el data frame en un archivo CSV e importa eso.</translation>
    </message>
    <message>
        <source>this printed data frame leaves out some of its rows or columns. {remedy}</source>
        <translation>este data frame impreso omite algunas de sus filas o columnas. {remedy}</translation>
    </message>
    <message>
        <source>A table with spaces between its columns</source>
        <translation>Una tabla con espacios entre sus columnas</translation>
    </message>
    <message>
        <source>A table with quoted cells cannot take &quot; or \ in a new word or value.</source>
        <translation>Una tabla con celdas entrecomilladas no admite &quot; ni \ en una palabra o un valor nuevos.</translation>
    </message>
    <message>
        <source>This table takes {value} for no value.</source>
        <translation>Esta tabla toma {value} por ausencia de valor.</translation>
    </message>
    <message>
        <source>has no rows as wide as its first line. Choose another format (--format).</source>
        <translation>no tiene filas tan anchas como su primera línea. Elige otro formato (--format).</translation>
    </message>
    <message>
        <source>{line} has {cells} columns where this printed data frame has {width}. {remedy}</source>
        <translation>{line} tiene {cells} columnas donde este data frame impreso tiene {width}. {remedy}</translation>
    </message>
    <message>
        <source>has its words side by side in a row, with their tags in a row below. Put each word in a row of its own, or export the text from FLEx as .flextext. To read it as it is, name a column (--word-column).</source>
        <translation>tiene sus palabras una junto a otra en una fila, con sus etiquetas en la fila de debajo. Pon cada palabra en su propia fila, o exporta el texto desde FLEx como .flextext. Para leerlo tal cual, indica una columna (--word-column).</translation>
    </message>
    <message>
        <source>Tags are read from the column {candidates} (see --column).</source>
        <translation>Las etiquetas se leen de la columna {candidates} (véase --column).</translation>
    </message>
    <message>
        <source>has no column {column}. Choose one of {names} (--column).</source>
        <translation>no tiene la columna {column}. Elige entre {names} (--column).</translation>
    </message>
    <message>
        <source>Row {found}, {names}, is read as a header.</source>
        <translation>La fila {found}, {names}, se lee como cabecera.</translation>
    </message>
    <message>
        <source>{title} is read as a title, not as a token.</source>
        <translation>{title} se lee como título, no como token.</translation>
    </message>
    <message>
        <source>the column {word} holds the words. Choose another one (--column).</source>
        <translation>la columna {word} contiene las palabras. Elige otra (--column).</translation>
    </message>
    <message>
        <source>the row has {count} words and {count2} tags. Give each word one tag, or _ for none.</source>
        <translation>la fila tiene {count} palabras y {count2} etiquetas. Da a cada palabra una etiqueta, o _ si no tiene.</translation>
    </message>
    <message>
        <source>{value} is not written as {layout}, as the others are. Mend it.</source>
        <translation>{value} no está escrito como {layout}, a diferencia de los demás. Arréglalo.</translation>
    </message>
    <message>
        <source>comments and multiword tokens</source>
        <translation>comentarios y tokens de varias palabras</translation>
    </message>
    <message>
        <source>the row has {count} cells where others have {width}. Put quotes around a word that holds the separator.</source>
        <translation>la fila tiene {count} celdas donde otras tienen {width}. Pon entre comillas la palabra que contenga el separador.</translation>
    </message>
    <message>
        <source>the tag {tag} has no word. Add the word or remove the row.</source>
        <translation>la etiqueta {tag} no tiene palabra. Añade la palabra o quita la fila.</translation>
    </message>
    <message>
        <source>{met_missing} is read as no tag.</source>
        <translation>{met_missing} se lee como ausencia de etiqueta.</translation>
    </message>
    <message>
        <source>Rows without a word are skipped: {skipped:,}, first row {first}.</source>
        <translation>Se omiten las filas sin palabra: {skipped:,}; la primera es la {first}.</translation>
    </message>
    <message>
        <source>This table has a column of heads, as CoNLL-U has, which would no longer fit. To split or merge, save it as CoNLL-U with tabs between the columns and import that.</source>
        <translation>Esta tabla tiene una columna de núcleos, como CoNLL-U, que dejaría de encajar. Para dividir o unir, guárdala como CoNLL-U con tabuladores entre las columnas e importa eso.</translation>
    </message>
    <message>
        <source>has no column of tagged sentences. Choose another format (--format).</source>
        <translation>no tiene una columna de oraciones etiquetadas. Elige otro formato (--format).</translation>
    </message>
    <message>
        <source>as {items}</source>
        <translation>como {items}</translation>
    </message>
    <message>
        <source>with the tags in the column {tags}</source>
        <translation>con las etiquetas en la columna {tags}</translation>
    </message>
    <message>
        <source>The column {words} is read {how} (see --word-column).</source>
        <translation>La columna {words} se lee {how} (véase --word-column).</translation>
    </message>
    <message>
        <source>A word or tag in this table&apos;s sentences cannot hold a space, or the sign between its columns.</source>
        <translation>En las oraciones de esta tabla, una palabra o etiqueta no admite espacios ni el signo que separa las columnas.</translation>
    </message>
    <message>
        <source>A sentence of {layout} cannot hold {separator} there.</source>
        <translation>Una oración de {layout} no admite ahí {separator}.</translation>
    </message>
    <message>
        <source>the row has only one cell. Mend it, or put quotes around a broken text.</source>
        <translation>la fila tiene una sola celda. Arréglala, o pon entre comillas el texto partido.</translation>
    </message>
    <message>
        <source>This table&apos;s rows would no longer fit their sentences. To split or merge, convert it to CoNLL-U and import that.</source>
        <translation>Las filas de esta tabla dejarían de corresponder a sus oraciones. Para dividir o unir, conviértela a CoNLL-U e importa eso.</translation>
    </message>
    <message>
        <source>A table of sentences</source>
        <translation>Una tabla de oraciones</translation>
    </message>
    <message>
        <source>cannot be converted to this format. Choose conllu, slash or tsv.</source>
        <translation>no se puede convertir a este formato. Elige conllu, slash o tsv.</translation>
    </message>
    <message>
        <source>the row has more cells than the first. Put quotes around a text with {delimiter} in it.</source>
        <translation>la fila tiene más celdas que la primera. Pon entre comillas el texto que contenga {delimiter}.</translation>
    </message>
    <message>
        <source>columns {named} are</source>
        <translation>las columnas {named}</translation>
    </message>
    <message>
        <source>column {named} is</source>
        <translation>la columna {named}</translation>
    </message>
    <message>
        <source>The {subject} read as plain text (see --word-column).</source>
        <translation>Se lee como texto plano el contenido de {subject} (véase --word-column).</translation>
    </message>
    <message>
        <source>The column {label} is not read: it lacks one tag for each word.</source>
        <translation>No se lee la columna {label}: no tiene una etiqueta para cada palabra.</translation>
    </message>
    <message>
        <source>Its rows hold plain text, which has no place for tags or token boundaries.</source>
        <translation>Sus filas contienen texto plano, que no tiene sitio para etiquetas ni límites de tokens.</translation>
    </message>
    <message>
        <source>cannot be converted to this format. Choose text, conllu or tsv.</source>
        <translation>no se puede convertir a este formato. Elige text, conllu o tsv.</translation>
    </message>
    <message>
        <source>is damaged, or is not an Excel workbook. Open it in a spreadsheet and save it again as .xlsx.</source>
        <translation>está dañado o no es un libro de Excel. Ábrelo en una hoja de cálculo y guárdalo de nuevo como .xlsx.</translation>
    </message>
    <message>
        <source>unpacks to more than the limit of {max_unpacked_bytes} MB. Split it.</source>
        <translation>descomprimido supera el límite de {max_unpacked_bytes} MB. Divídelo.</translation>
    </message>
    <message>
        <source>is packed in a way that no spreadsheet uses. Save it again as .xlsx.</source>
        <translation>está comprimido de un modo que no usa ninguna hoja de cálculo. Guárdalo de nuevo como .xlsx.</translation>
    </message>
    <message>
        <source>declares XML entities, as no spreadsheet does. Save it again.</source>
        <translation>declara entidades XML, cosa que no hace ninguna hoja de cálculo. Guárdalo de nuevo.</translation>
    </message>
    <message>
        <source>has no sheet {wanted}. Its sheets are {names}.</source>
        <translation>no tiene la hoja {wanted}. Sus hojas son {names}.</translation>
    </message>
    <message>
        <source>Only the sheet {chosen} is read, and not {names}.</source>
        <translation>Solo se lee la hoja {chosen}, y no {names}.</translation>
    </message>
    <message>
        <source>words</source>
        <translation>palabras</translation>
    </message>
    <message>
        <source>tags</source>
        <translation>etiquetas</translation>
    </message>
    <message>
        <source>The spreadsheet has turned {count:,} of the {noun} into dates or truth values, percentages or errors, first {converted} in row {found}. Check them.</source>
        <translation>La hoja de cálculo ha convertido celdas ({count:,}, de {noun}) en fechas, valores lógicos, porcentajes o errores; la primera es {converted}, en la fila {found}. Compruébalas.</translation>
    </message>
    <message numerus="yes">
        <source>has more tokens than a sheet&apos;s {n} rows. Choose tsv or csv.</source>
        <translation>
            <numerusform>tiene más tokens que la {n} fila de una hoja. Elige tsv o csv.</numerusform>
            <numerusform>tiene más tokens que las {n} filas de una hoja. Elige tsv o csv.</numerusform>
        </translation>
    </message>
    <message>
        <source>would have more rows than a sheet can. Choose tsv or csv.</source>
        <translation>tendría más filas de las que admite una hoja. Elige tsv o csv.</translation>
    </message>
    <message>
        <source>Rows have moved, so the sheet&apos;s formulas are replaced by their values where these are known</source>
        <translation>Se han movido filas, así que las fórmulas de la hoja se sustituyen por sus valores cuando se conocen</translation>
    </message>
    <message>
        <source>A comment, link or merged cell in a removed row is left out</source>
        <translation>Se omite un comentario, enlace o celda combinada de una fila eliminada</translation>
    </message>
    <message>
        <source>A file of bracketed trees</source>
        <translation>Un archivo de árboles con paréntesis</translation>
    </message>
    <message>
        <source>trees</source>
        <translation>árboles</translation>
    </message>
    <message>
        <source>these bracketed trees are in the deep format. Write each leaf as (TAG word).</source>
        <translation>estos árboles están en el formato profundo. Escribe cada hoja como (ETIQUETA palabra).</translation>
    </message>
    <message>
        <source>brackets are nested deeper than {max_xml_depth}. Close them.</source>
        <translation>los paréntesis se anidan más de {max_xml_depth} niveles. Ciérralos.</translation>
    </message>
    <message>
        <source>{stray} is not in a leaf of these bracketed trees. Write each word as (TAG word), and check that the brackets match.</source>
        <translation>{stray} no está en una hoja de estos árboles. Escribe cada palabra como (ETIQUETA palabra) y comprueba que los paréntesis casan.</translation>
    </message>
    <message>
        <source>the bracketed tree that begins here is never closed. Add the missing ).</source>
        <translation>el árbol que empieza aquí nunca se cierra. Añade el ) que falta.</translation>
    </message>
    <message>
        <source>the leaves of these bracketed trees have positions or tags in their words. Write each as (TAG word), or convert the trees to NEGRA export.</source>
        <translation>las hojas de estos árboles tienen posiciones o etiquetas en sus palabras. Escribe cada una como (ETIQUETA palabra), o convierte los árboles a exportación NEGRA.</translation>
    </message>
    <message>
        <source>A leaf of several words is read as one token, such as {spaced}.</source>
        <translation>Una hoja de varias palabras se lee como un solo token, como {spaced}.</translation>
    </message>
    <message>
        <source>a sentence begins inside another. Add the missing #EOS line.</source>
        <translation>una oración empieza dentro de otra. Añade la línea #EOS que falta.</translation>
    </message>
    <message>
        <source>a sentence ends that never began. Add the missing #BOS line.</source>
        <translation>termina una oración que nunca empezó. Añade la línea #BOS que falta.</translation>
    </message>
    <message>
        <source>the NEGRA export ends inside a sentence. Add the missing #EOS line.</source>
        <translation>la exportación NEGRA termina dentro de una oración. Añade la línea #EOS que falta.</translation>
    </message>
    <message>
        <source>a word of a NEGRA export needs a tag, morphology, an edge label and its parent&apos;s number. Write -- for what is missing.</source>
        <translation>una palabra de una exportación NEGRA necesita etiqueta, morfología, rótulo de arco y el número de su nodo padre. Escribe -- para lo que falte.</translation>
    </message>
    <message>
        <source>chunks and features</source>
        <translation>sintagmas y rasgos</translation>
    </message>
    <message>
        <source>SSF takes {value} for no word.</source>
        <translation>SSF toma {value} por ausencia de palabra.</translation>
    </message>
    <message>
        <source>SSF takes {value} for no value.</source>
        <translation>SSF toma {value} por ausencia de valor.</translation>
    </message>
    <message>
        <source>A lemma in SSF cannot hold a comma or a quotation mark.</source>
        <translation>Un lema de SSF no admite comas ni comillas.</translation>
    </message>
    <message>
        <source>a &lt;t&gt; of this TIGER-XML has no word attribute. Give it one.</source>
        <translation>un &lt;t&gt; de este TIGER-XML no tiene el atributo word. Dáselo.</translation>
    </message>
    <message>
        <source>Subcorpora in other files are not read. Import those files too.</source>
        <translation>No se leen los subcorpus de otros archivos. Importa también esos archivos.</translation>
    </message>
    <message>
        <source>value</source>
        <translation>Valor</translation>
    </message>
    <message>
        <source>A tag cannot be _, which stands for no tag.</source>
        <translation>Una etiqueta no puede ser _, que significa ausencia de etiqueta.</translation>
    </message>
    <message>
        <source>quotients</source>
        <translation>certezas</translation>
    </message>
    <message>
        <source>statuses</source>
        <translation>estados</translation>
    </message>
    <message>
        <source>Plain text cannot hold tags, so the document is written as CoNLL-U</source>
        <translation>El texto plano no admite etiquetas, así que el documento se escribe como CoNLL-U</translation>
    </message>
    <message>
        <source>is too long to be written as {name} piece by piece. Choose tsv or csv.</source>
        <translation>es demasiado largo para escribirse por partes como {name}. Elige tsv o csv.</translation>
    </message>
    <message>
        <source>cannot be written as {title}. {error} Undo that edit, or choose another format.</source>
        <translation>no se puede escribir como {title}. {error} Deshaz ese cambio o elige otro formato.</translation>
    </message>
    <message>
        <source>This file has no place for the alternatives of the layer {first_layer}</source>
        <translation>Este archivo no tiene sitio para las alternativas de la capa {first_layer}</translation>
    </message>
    <message>
        <source>{names} and {last}</source>
        <translation>{names} y {last}</translation>
    </message>
    <message>
        <source>the chosen layers</source>
        <translation>las capas elegidas</translation>
    </message>
    <message>
        <source>tags</source>
        <comment>after “Only words and”</comment>
        <translation>las etiquetas</translation>
    </message>
    <message>
        <source>Only words and {kept} are converted: the file&apos;s {listed} are left out</source>
        <translation>Solo se convierten las palabras y {kept}; del archivo se omiten: {listed}</translation>
    </message>
    <message>
        <source>a word or tag is not valid Unicode. Type it again.</source>
        <translation>una palabra o etiqueta no es Unicode válido. Escríbela de nuevo.</translation>
    </message>
    <message>
        <source>The file&apos;s encoding, {encoding}, has no “{object}”</source>
        <translation>La codificación del archivo, {encoding}, no tiene “{object}”</translation>
    </message>
    <message>
        <source>{cause}. Convert the file to UTF-8 first.</source>
        <translation>{cause}. Convierte primero el archivo a UTF-8.</translation>
    </message>
    <message>
        <source>{cause}, so it is written as UTF-8</source>
        <translation>{cause}, así que se escribe como UTF-8</translation>
    </message>
    <message>
        <source>Words inside &lt;{name}&gt; are read as part of the running text, first {word}.</source>
        <translation>Las palabras dentro de &lt;{name}&gt; se leen como parte del texto; la primera es {word}.</translation>
    </message>
    <message>
        <source>an entity holds markup. Write it out.</source>
        <translation>una entidad contiene marcas. Escribe su texto.</translation>
    </message>
    <message>
        <source>metadata and markup</source>
        <translation>metadatos y marcas</translation>
    </message>
    <message>
        <source>this FoLiA has no &lt;w&gt; with a text. Tokenise it, or import its plain text.</source>
        <translation>este FoLiA no tiene ningún &lt;w&gt; con texto. Tokenízalo o importa su texto plano.</translation>
    </message>
    <message>
        <source>Text that has no &lt;w&gt; is not read, such as {unread}.</source>
        <translation>No se lee el texto que no tiene &lt;w&gt;, como {unread}.</translation>
    </message>
    <message>
        <source>is a damaged or password-protected document. Save it again, or as text.</source>
        <translation>es un documento dañado o protegido con contraseña. Guárdalo de nuevo, o como texto.</translation>
    </message>
    <message>
        <source>unpacks to more than the limit of {limit} MB. Split it.</source>
        <translation>descomprimido supera el límite de {limit} MB. Divídelo.</translation>
    </message>
    <message>
        <source>Footnotes, endnotes and text boxes are not read.</source>
        <translation>No se leen las notas al pie, las notas finales ni los cuadros de texto.</translation>
    </message>
    <message>
        <source>Hidden text is not read.</source>
        <translation>No se lee el texto oculto.</translation>
    </message>
    <message>
        <source>The document is read as a table. Text outside its tables is not read.</source>
        <translation>El documento se lee como tabla. No se lee el texto fuera de sus tablas.</translation>
    </message>
    <message>
        <source>Each cell of a table is read as a paragraph.</source>
        <translation>Cada celda de una tabla se lee como un párrafo.</translation>
    </message>
    <message>
        <source>{words} has markup inside, which a new spelling would lose.</source>
        <translation>{words} tiene marcas dentro, que se perderían con una grafía nueva.</translation>
    </message>
    <message>
        <source>{word} is divided or part of a contraction in the XML, so it must stay as it is.</source>
        <translation>{word} está dividido o es parte de una contracción en el XML, así que debe quedar como está.</translation>
    </message>
    <message>
        <source>The merge would remove {decode}, which other elements point to.</source>
        <translation>La unión quitaría {decode}, al que apuntan otros elementos.</translation>
    </message>
    <message>
        <source>These sentences are not neighbours in one element of the XML, so they cannot be merged.</source>
        <translation>Estas oraciones no son vecinas dentro de un mismo elemento del XML, así que no se pueden unir.</translation>
    </message>
    <message>
        <source>no &lt;w&gt; has the attribute {wanted}. Choose one of {names} (--column).</source>
        <translation>ningún &lt;w&gt; tiene el atributo {wanted}. Elige entre {names} (--column).</translation>
    </message>
    <message>
        <source>was read by a newer version of Tagproof. Update Tagproof.</source>
        <translation>se leyó con una versión más reciente de Tagproof. Actualiza Tagproof.</translation>
    </message>
    <message>
        <source>Tags are read from the attribute {attribute} (see --column).</source>
        <translation>Las etiquetas se leen del atributo {attribute} (véase --column).</translation>
    </message>
    <message>
        <source>has no &lt;w&gt; or &lt;pc&gt; elements. Tokenise the TEI file, or import its plain text.</source>
        <translation>no tiene elementos &lt;w&gt; ni &lt;pc&gt;. Tokeniza el archivo TEI o importa su texto plano.</translation>
    </message>
    <message>
        <source>Text outside &lt;w&gt; and &lt;pc&gt; is not read, such as {loose_text}.</source>
        <translation>No se lee el texto fuera de &lt;w&gt; y &lt;pc&gt;, como {loose_text}.</translation>
    </message>
    <message>
        <source>Annotation in &lt;{apart}&gt; is not read. Only an attribute of &lt;w&gt; can hold the tags.</source>
        <translation>No se lee la anotación de &lt;{apart}&gt;. Solo un atributo de &lt;w&gt; puede contener las etiquetas.</translation>
    </message>
    <message>
        <source>The file does not tag its punctuation, which is shown as {implied_tag} and stays as it is.</source>
        <translation>El archivo no etiqueta su puntuación, que se muestra como {implied_tag} y queda como está.</translation>
    </message>
    <message>
        <source>This XML</source>
        <translation>Este XML</translation>
    </message>
    <message>
        <source>has no &lt;token&gt;, &lt;tok&gt; or &lt;word&gt; elements. Choose another format (--format).</source>
        <translation>no tiene elementos &lt;token&gt;, &lt;tok&gt; ni &lt;word&gt;. Elige otro formato (--format).</translation>
    </message>
    <message>
        <source>Text outside &lt;{name}&gt; is not read, such as {loose}.</source>
        <translation>No se lee el texto fuera de &lt;{name}&gt;, como {loose}.</translation>
    </message>
    <message>
        <source>No field is named as tags. One of {names} may be (--column).</source>
        <translation>Ningún campo se llama como las etiquetas. Puede ser uno entre {names} (--column).</translation>
    </message>
    <message>
        <source>“{summary_phrase}” cannot be taken back, because work by {names} rests on it. Update or remove the document instead.</source>
        <translation>“{summary_phrase}” no se puede anular, porque el trabajo de {names} depende de ello. Actualiza o quita el documento.</translation>
    </message>
    <message>
        <source>{annotator}’s step “{summary_phrase}”</source>
        <translation>el paso de {annotator} “{summary_phrase}”</translation>
    </message>
    <message>
        <source>would take the place of a project. Choose another name.</source>
        <translation>ocuparía el lugar de un proyecto. Elige otro nombre.</translation>
    </message>
    <message>
        <source>two versions of</source>
        <translation>dos versiones de</translation>
    </message>
    <message>
        <source>two documents named</source>
        <translation>dos documentos llamados</translation>
    </message>
    <message>
        <source>The project would have {cause} {name}. Remove or rename that one first.</source>
        <translation>El proyecto tendría {cause} {name}. Quita o renombra primero ese.</translation>
    </message>
    <message>
        <source>The threshold must be from 1 to 10,000, not {threshold}.</source>
        <translation>El umbral debe estar entre 1 y 10,000, no {threshold}.</translation>
    </message>
    <message>
        <source>The project has no layer “{layer}”. Its layers are {names}.</source>
        <translation>El proyecto no tiene la capa “{layer}”. Sus capas son {names}.</translation>
    </message>
    <message>
        <source>The project no longer has the layer {label}. Add it again first.</source>
        <translation>El proyecto ya no tiene la capa {label}. Añádela primero de nuevo.</translation>
    </message>
    <message>
        <source>{path}: there is no document {name}. The project has {names}.</source>
        <translation>{path}: no hay ningún documento {name}. El proyecto tiene: {names}.</translation>
    </message>
    <message numerus="yes">
        <source>{n} decision(s)</source>
        <translation>
            <numerusform>{n} decisión</numerusform>
            <numerusform>{n} decisiones</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} document(s)</source>
        <translation>
            <numerusform>{n} documento</numerusform>
            <numerusform>{n} documentos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} other edit(s)</source>
        <translation>
            <numerusform>{n} cambio de otro tipo</numerusform>
            <numerusform>{n} cambios de otro tipo</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{n} step(s) that (was|were) undone or redone</source>
        <translation>
            <numerusform>{n} paso deshecho o rehecho</numerusform>
            <numerusform>{n} pasos deshechos o rehechos</numerusform>
        </translation>
    </message>
    <message>
        <source>Brought in {parts} from {people}.</source>
        <translation>Recibido de {people}: {parts}.</translation>
    </message>
    <message>
        <source>Nothing new came in.</source>
        <translation>No ha llegado nada nuevo.</translation>
    </message>
    <message>
        <source>Blind work stays out until its round is revealed.</source>
        <translation>El trabajo a ciegas queda fuera hasta que se revele su ronda.</translation>
    </message>
    <message>
        <source>it holds work under another person&apos;s name</source>
        <translation>contiene trabajo a nombre de otra persona</translation>
    </message>
    <message>
        <source>it names an unknown document</source>
        <translation>nombra un documento desconocido</translation>
    </message>
    <message>
        <source>it is damaged: {error}</source>
        <translation>está dañado: {error}</translation>
    </message>
    <message>
        <source>an entry has no place in the log</source>
        <translation>una entrada no tiene sitio en el historial</translation>
    </message>
    <message>
        <source>it holds a step that nobody could take back</source>
        <translation>contiene un paso que nadie podría anular</translation>
    </message>
    <message>
        <source>an entry that is no revert cancels another</source>
        <translation>una entrada que no es una reversión anula otra</translation>
    </message>
    <message>
        <source>an entry holds decisions out of place</source>
        <translation>una entrada contiene decisiones fuera de lugar</translation>
    </message>
    <message>
        <source>a token is decided twice at once</source>
        <translation>un token se decide dos veces a la vez</translation>
    </message>
    <message>
        <source>a token is in no document</source>
        <translation>un token no está en ningún documento</translation>
    </message>
    <message>
        <source>a decision is on no token</source>
        <translation>una decisión no es sobre ningún token</translation>
    </message>
    <message>
        <source>a value does not fit its status</source>
        <translation>un valor no corresponde a su estado</translation>
    </message>
    <message>
        <source>a flag has no status</source>
        <translation>una señal no tiene estado</translation>
    </message>
    <message>
        <source>a decision has no status</source>
        <translation>una decisión no tiene estado</translation>
    </message>
    <message>
        <source>a value holds a tab or a line break</source>
        <translation>un valor contiene un tabulador o un salto de línea</translation>
    </message>
    <message>
        <source>a decision holds other changes</source>
        <translation>una decisión contiene otros cambios</translation>
    </message>
    <message>
        <source>an entry holds documents out of place</source>
        <translation>una entrada contiene documentos fuera de lugar</translation>
    </message>
    <message>
        <source>an entry renames a tag out of place</source>
        <translation>una entrada renombra una etiqueta fuera de lugar</translation>
    </message>
    <message>
        <source>a name holds a line break</source>
        <translation>un nombre contiene un salto de línea</translation>
    </message>
    <message>
        <source>a change of words has nothing on one side</source>
        <translation>un cambio de palabras no tiene nada en un lado</translation>
    </message>
    <message>
        <source>a change is in no document</source>
        <translation>un cambio no está en ningún documento</translation>
    </message>
    <message>
        <source>tokens are out of order</source>
        <translation>hay tokens desordenados</translation>
    </message>
    <message>
        <source>a word holds a tab or a line break</source>
        <translation>una palabra contiene un tabulador o un salto de línea</translation>
    </message>
    <message>
        <source>only the leader may change assignments and rounds</source>
        <translation>solo quien coordina puede cambiar las asignaciones y las rondas</translation>
    </message>
    <message>
        <source>it sets {name}</source>
        <translation>fija {name}</translation>
    </message>
    <message>
        <source>its layers are not distinct</source>
        <translation>sus capas no son distintas</translation>
    </message>
    <message>
        <source>it takes a layer away</source>
        <translation>quita una capa</translation>
    </message>
    <message>
        <source>a dictionary entry has no tag</source>
        <translation>una entrada de diccionario no tiene etiqueta</translation>
    </message>
    <message>
        <source>a file is not whole</source>
        <translation>un archivo no está entero</translation>
    </message>
    <message>
        <source>a document has no text</source>
        <translation>un documento no tiene texto</translation>
    </message>
    <message>
        <source>a document replaces none</source>
        <translation>un documento no reemplaza a ninguno</translation>
    </message>
    <message>
        <source>tokens move astray</source>
        <translation>hay tokens que se mueven a donde no deben</translation>
    </message>
    <message>
        <source>a sentence&apos;s columns do not match</source>
        <translation>las columnas de una oración no coinciden</translation>
    </message>
    <message>
        <source>a token lies outside its document</source>
        <translation>un token queda fuera de su documento</translation>
    </message>
    <message>
        <source>{sender}: nothing was merged, because {fault}.</source>
        <translation>{sender}: no se ha combinado nada, porque {fault}.</translation>
    </message>
    <message>
        <source>{sender}: nothing was merged, because its history has a gap.</source>
        <translation>{sender}: no se ha combinado nada, porque su historial tiene un hueco.</translation>
    </message>
    <message>
        <source>{refused} Nothing was merged.</source>
        <translation>{refused} No se ha combinado nada.</translation>
    </message>
    <message>
        <source>it belongs to another project</source>
        <translation>pertenece a otro proyecto</translation>
    </message>
    <message>
        <source>Some work from {sender} was left out, because {fault}.</source>
        <translation>Parte del trabajo de {sender} ha quedado fuera, porque {fault}.</translation>
    </message>
    <message>
        <source>it reverts what cannot be reverted</source>
        <translation>revierte lo que no se puede revertir</translation>
    </message>
    <message>
        <source>it holds a document twice</source>
        <translation>contiene un documento dos veces</translation>
    </message>
    <message>
        <source>a document replaces itself</source>
        <translation>un documento se reemplaza a sí mismo</translation>
    </message>
    <message>
        <source>it takes back another person&apos;s work</source>
        <translation>anula el trabajo de otra persona</translation>
    </message>
    <message numerus="yes">
        <source>A project cannot hold more than {n} documents and versions of them.</source>
        <translation>
            <numerusform>Un proyecto no puede tener más de {n} documento, contando sus versiones.</numerusform>
            <numerusform>Un proyecto no puede tener más de {n} documentos, contando sus versiones.</numerusform>
        </translation>
    </message>
    <message>
        <source>it is not from Tagproof</source>
        <translation>no viene de Tagproof</translation>
    </message>
    <message>
        <source>A colleague has a newer version of Tagproof. Update yours to receive their work.</source>
        <translation>Un colega tiene una versión más reciente de Tagproof. Actualiza la tuya para recibir su trabajo.</translation>
    </message>
    <message>
        <source>it is damaged</source>
        <translation>está dañado</translation>
    </message>
    <message>
        <source>it is cut short, or too large</source>
        <translation>está cortado o es demasiado grande</translation>
    </message>
    <message>
        <source>The layer {layer} is read as empty. If {name} holds it, rename that to {layer} in the file, or add it as a layer of its own (--layers).</source>
        <translation>La capa {layer} se lee como vacía. Si está en {name}, cámbiale el nombre a {layer} en el archivo, o añádela como capa aparte (--layers).</translation>
    </message>
    <message>
        <source>{name} may not create a team in the database {database}. Ask the server&apos;s administrator to run: {statement};</source>
        <translation>{name} no puede crear un equipo en la base de datos {database}. Pide al administrador del servidor que ejecute: {statement};</translation>
    </message>
    <message>
        <source>There is nothing to score: no word of the test text has a tag.</source>
        <translation>No hay nada que evaluar: ninguna palabra del texto de prueba tiene etiqueta.</translation>
    </message>
    <message>
        <source>Cross-validation needs at least 2 folds, not {count}.</source>
        <translation>La validación cruzada necesita al menos 2 particiones, no {count}.</translation>
    </message>
    <message>
        <source>{count} folds need at least {count} tagged sentences, and there are {found}. {remedy}</source>
        <translation>{count} particiones necesitan al menos {count} oraciones etiquetadas, y hay {found}. {remedy}</translation>
    </message>
    <message>
        <source>Use fewer folds.</source>
        <translation>Usa menos particiones.</translation>
    </message>
    <message>
        <source>Tag more text.</source>
        <translation>Etiqueta más texto.</translation>
    </message>
    <message>
        <source>quotient</source>
        <translation>certeza</translation>
    </message>
    <message>
        <source>status</source>
        <translation>estado</translation>
    </message>
    <message>
        <source>alternatives</source>
        <translation>alternativas</translation>
    </message>
    <message>
        <source>no estimate yet</source>
        <translation>aún sin estimación</translation>
    </message>
    <message>
        <source>The model has nothing to learn from. Give it at least one tagged word.</source>
        <translation>El modelo no tiene de qué aprender. Dale al menos una palabra etiquetada.</translation>
    </message>
    <message>
        <source>Its layers are {names}.</source>
        <translation>Sus capas son {names}.</translation>
    </message>
    <message>
        <source>Train one with layers.</source>
        <translation>Entrena uno con capas.</translation>
    </message>
    <message>
        <source>The model has no layer “{name}”. {remedy}</source>
        <translation>El modelo no tiene la capa “{name}”. {remedy}</translation>
    </message>
    <message>
        <source>The first layer must be a part of speech, not {name}. Put upos first.</source>
        <translation>La primera capa debe ser una categoría gramatical, no {name}. Pon upos en primer lugar.</translation>
    </message>
    <message>
        <source>There is no {kind} {value}. Choose {choices}.</source>
        <translation>El ajuste {kind} no admite {value}. Elige entre {choices}.</translation>
    </message>
    <message>
        <source>The order must be 1 or 2, not {order}.</source>
        <translation>El orden debe ser 1 o 2, no {order}.</translation>
    </message>
    <message>
        <source>The number of lexicalised states cannot be {states}.</source>
        <translation>El número de estados lexicalizados no puede ser {states}.</translation>
    </message>
    <message>
        <source>There is nothing to learn from: no word of the training text has a tag.</source>
        <translation>No hay de qué aprender: ninguna palabra del texto de entrenamiento tiene etiqueta.</translation>
    </message>
    <message>
        <source>The tagger has not learned this sentence, so cannot forget it.</source>
        <translation>El etiquetador no ha aprendido esta oración, así que no puede olvidarla.</translation>
    </message>
    <message>
        <source>coordinating conjunction: and, or, but</source>
        <comment>built-in tagset</comment>
        <translation>conjunción coordinante: and, or, but (y, o, pero)</translation>
    </message>
    <message>
        <source>cardinal number: three, 42, million</source>
        <comment>built-in tagset</comment>
        <translation>número cardinal: three, 42, million</translation>
    </message>
    <message>
        <source>determiner: the, a, every, those</source>
        <comment>built-in tagset</comment>
        <translation>determinante: the, a, every, those</translation>
    </message>
    <message>
        <source>existential there: there (is a problem)</source>
        <comment>built-in tagset</comment>
        <translation>there existencial: there (is a problem)</translation>
    </message>
    <message>
        <source>foreign word: ad hoc, du jour</source>
        <comment>built-in tagset</comment>
        <translation>palabra extranjera: ad hoc, du jour</translation>
    </message>
    <message>
        <source>preposition or subordinating conjunction: in, of, because</source>
        <comment>built-in tagset</comment>
        <translation>preposición o conjunción subordinante: in, of, because</translation>
    </message>
    <message>
        <source>adjective: green, cheap, third</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo: green, cheap, third</translation>
    </message>
    <message>
        <source>comparative adjective: greener, cheaper, worse</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo comparativo: greener, cheaper, worse</translation>
    </message>
    <message>
        <source>superlative adjective: greenest, cheapest, worst</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo superlativo: greenest, cheapest, worst</translation>
    </message>
    <message>
        <source>list item marker: 1, a, iii</source>
        <comment>built-in tagset</comment>
        <translation>marca de elemento de lista: 1, a, iii</translation>
    </message>
    <message>
        <source>modal verb: can, should, will, &apos;ll</source>
        <comment>built-in tagset</comment>
        <translation>verbo modal: can, should, will, &apos;ll</translation>
    </message>
    <message>
        <source>singular or mass noun: table, idea, water</source>
        <comment>built-in tagset</comment>
        <translation>nombre singular o no contable: table, idea, water</translation>
    </message>
    <message>
        <source>plural noun: tables, ideas, children</source>
        <comment>built-in tagset</comment>
        <translation>nombre plural: tables, ideas, children</translation>
    </message>
    <message>
        <source>singular proper noun: Anna, London, Tuesday</source>
        <comment>built-in tagset</comment>
        <translation>nombre propio singular: Anna, London, Tuesday</translation>
    </message>
    <message>
        <source>plural proper noun: Alps, Romans, Sundays</source>
        <comment>built-in tagset</comment>
        <translation>nombre propio plural: Alps, Romans, Sundays</translation>
    </message>
    <message>
        <source>predeterminer: all (the), half (a), such (a)</source>
        <comment>built-in tagset</comment>
        <translation>predeterminante: all (the), half (a), such (a)</translation>
    </message>
    <message>
        <source>possessive ending: &apos;s, &apos;</source>
        <comment>built-in tagset</comment>
        <translation>terminación posesiva: &apos;s, &apos;</translation>
    </message>
    <message>
        <source>personal pronoun: I, them, herself</source>
        <comment>built-in tagset</comment>
        <translation>pronombre personal: I, them, herself</translation>
    </message>
    <message>
        <source>possessive pronoun: my, their, her (coat)</source>
        <comment>built-in tagset</comment>
        <translation>pronombre posesivo: my, their, her (coat)</translation>
    </message>
    <message>
        <source>adverb: slowly, very, here, not</source>
        <comment>built-in tagset</comment>
        <translation>adverbio: slowly, very, here, not</translation>
    </message>
    <message>
        <source>comparative adverb: sooner, more (slowly)</source>
        <comment>built-in tagset</comment>
        <translation>adverbio comparativo: sooner, more (slowly)</translation>
    </message>
    <message>
        <source>superlative adverb: soonest, most (slowly)</source>
        <comment>built-in tagset</comment>
        <translation>adverbio superlativo: soonest, most (slowly)</translation>
    </message>
    <message>
        <source>verb particle: (give) up, (turn) off</source>
        <comment>built-in tagset</comment>
        <translation>partícula verbal: (give) up, (turn) off</translation>
    </message>
    <message>
        <source>symbol: +, =, /</source>
        <comment>built-in tagset</comment>
        <translation>símbolo: +, =, /</translation>
    </message>
    <message>
        <source>to, before an infinitive or as a preposition: to (go)</source>
        <comment>built-in tagset</comment>
        <translation>to, ante infinitivo o como preposición: to (go)</translation>
    </message>
    <message>
        <source>interjection: oh, yes, hello, please</source>
        <comment>built-in tagset</comment>
        <translation>interjección: oh, yes, hello (ay, sí, hola)</translation>
    </message>
    <message>
        <source>verb, base form: (to) eat, (will) be</source>
        <comment>built-in tagset</comment>
        <translation>verbo, forma base: (to) eat, (will) be</translation>
    </message>
    <message>
        <source>verb, past tense: ate, walked, was</source>
        <comment>built-in tagset</comment>
        <translation>verbo, pasado: ate, walked, was</translation>
    </message>
    <message>
        <source>verb, gerund or present participle: eating, being</source>
        <comment>built-in tagset</comment>
        <translation>verbo, gerundio o participio de presente: eating, being</translation>
    </message>
    <message>
        <source>verb, past participle: eaten, (has) walked, been</source>
        <comment>built-in tagset</comment>
        <translation>verbo, participio pasado: eaten, (has) walked, been</translation>
    </message>
    <message>
        <source>verb, present, not third person singular: (we) eat, am, are</source>
        <comment>built-in tagset</comment>
        <translation>verbo, presente, salvo tercera persona del singular: (we) eat, am, are</translation>
    </message>
    <message>
        <source>verb, present, third person singular: eats, is, has</source>
        <comment>built-in tagset</comment>
        <translation>verbo, presente, tercera persona del singular: eats, is, has</translation>
    </message>
    <message>
        <source>wh-determiner: which, what (time), relative that</source>
        <comment>built-in tagset</comment>
        <translation>determinante interrogativo o relativo: which, what (time), that relativo</translation>
    </message>
    <message>
        <source>wh-pronoun: who, whom, what</source>
        <comment>built-in tagset</comment>
        <translation>pronombre interrogativo o relativo: who, whom, what</translation>
    </message>
    <message>
        <source>possessive wh-pronoun: whose</source>
        <comment>built-in tagset</comment>
        <translation>posesivo interrogativo o relativo: whose</translation>
    </message>
    <message>
        <source>wh-adverb: when, where, why, how</source>
        <comment>built-in tagset</comment>
        <translation>adverbio interrogativo o relativo: when, where, why, how</translation>
    </message>
    <message>
        <source>sentence-final punctuation: . ? !</source>
        <comment>built-in tagset</comment>
        <translation>puntuación de final de oración: . ? !</translation>
    </message>
    <message>
        <source>comma: ,</source>
        <comment>built-in tagset</comment>
        <translation>coma: ,</translation>
    </message>
    <message>
        <source>colon, semicolon, dash or ellipsis: : ; -- ...</source>
        <comment>built-in tagset</comment>
        <translation>dos puntos, punto y coma, raya o puntos suspensivos: : ; -- ...</translation>
    </message>
    <message>
        <source>opening quotation mark: `` ` &quot;</source>
        <comment>built-in tagset</comment>
        <translation>comillas de apertura: `` ` &quot;</translation>
    </message>
    <message>
        <source>closing quotation mark: &apos;&apos; &apos; &quot;</source>
        <comment>built-in tagset</comment>
        <translation>comillas de cierre: &apos;&apos; &apos; &quot;</translation>
    </message>
    <message>
        <source>opening bracket: ( [ {</source>
        <comment>built-in tagset</comment>
        <translation>paréntesis de apertura: ( [ {</translation>
    </message>
    <message>
        <source>closing bracket: ) ] }</source>
        <comment>built-in tagset</comment>
        <translation>paréntesis de cierre: ) ] }</translation>
    </message>
    <message>
        <source>currency sign: $, €, US$</source>
        <comment>built-in tagset</comment>
        <translation>símbolo de moneda: $, €, US$</translation>
    </message>
    <message>
        <source>number sign or pound sign: #</source>
        <comment>built-in tagset</comment>
        <translation>almohadilla o símbolo de libra: #</translation>
    </message>
    <message>
        <source>hyphen inside a compound: the - in part-time</source>
        <comment>built-in tagset</comment>
        <translation>guion dentro de un compuesto: el - de part-time</translation>
    </message>
    <message>
        <source>decorative punctuation or emoticon: ***, ~~, :)</source>
        <comment>built-in tagset</comment>
        <translation>puntuación decorativa o emoticono: ***, ~~, :)</translation>
    </message>
    <message>
        <source>web or e-mail address: example.com, jo@example.org</source>
        <comment>built-in tagset</comment>
        <translation>dirección web o de correo: example.com, jo@example.org</translation>
    </message>
    <message>
        <source>affix standing as its own token: pre, non, anti</source>
        <comment>built-in tagset</comment>
        <translation>afijo que forma un token aparte: pre, non, anti</translation>
    </message>
    <message>
        <source>non-final piece of a wrongly split word: to (gether)</source>
        <comment>built-in tagset</comment>
        <translation>parte no final de una palabra mal dividida: to (gether)</translation>
    </message>
    <message>
        <source>unintelligible or unfinished word: asdfg, wh-</source>
        <comment>built-in tagset</comment>
        <translation>palabra ininteligible o inacabada: asdfg, wh-</translation>
    </message>
    <message>
        <source>part of speech</source>
        <comment>built-in tagset</comment>
        <translation>categoría gramatical</translation>
    </message>
    <message>
        <source>noun</source>
        <comment>built-in tagset</comment>
        <translation>nombre</translation>
    </message>
    <message>
        <source>verb</source>
        <comment>built-in tagset</comment>
        <translation>verbo</translation>
    </message>
    <message>
        <source>participle</source>
        <comment>built-in tagset</comment>
        <translation>participio</translation>
    </message>
    <message>
        <source>adjective</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo</translation>
    </message>
    <message>
        <source>adverb</source>
        <comment>built-in tagset</comment>
        <translation>adverbio</translation>
    </message>
    <message>
        <source>article</source>
        <comment>built-in tagset</comment>
        <translation>artículo</translation>
    </message>
    <message>
        <source>particle</source>
        <comment>built-in tagset</comment>
        <translation>partícula</translation>
    </message>
    <message>
        <source>conjunction</source>
        <comment>built-in tagset</comment>
        <translation>conjunción</translation>
    </message>
    <message>
        <source>preposition</source>
        <comment>built-in tagset</comment>
        <translation>preposición</translation>
    </message>
    <message>
        <source>pronoun</source>
        <comment>built-in tagset</comment>
        <translation>pronombre</translation>
    </message>
    <message>
        <source>numeral</source>
        <comment>built-in tagset</comment>
        <translation>numeral</translation>
    </message>
    <message>
        <source>interjection</source>
        <comment>built-in tagset</comment>
        <translation>interjección</translation>
    </message>
    <message>
        <source>exclamation</source>
        <comment>built-in tagset</comment>
        <translation>exclamación</translation>
    </message>
    <message>
        <source>punctuation</source>
        <comment>built-in tagset</comment>
        <translation>puntuación</translation>
    </message>
    <message>
        <source>irregular</source>
        <comment>built-in tagset</comment>
        <translation>irregular</translation>
    </message>
    <message>
        <source>person</source>
        <comment>built-in tagset</comment>
        <translation>persona</translation>
    </message>
    <message>
        <source>first</source>
        <comment>built-in tagset</comment>
        <translation>primera</translation>
    </message>
    <message>
        <source>second</source>
        <comment>built-in tagset</comment>
        <translation>segunda</translation>
    </message>
    <message>
        <source>third</source>
        <comment>built-in tagset</comment>
        <translation>tercera</translation>
    </message>
    <message>
        <source>number</source>
        <comment>built-in tagset</comment>
        <translation>número</translation>
    </message>
    <message>
        <source>singular</source>
        <comment>built-in tagset</comment>
        <translation>singular</translation>
    </message>
    <message>
        <source>plural</source>
        <comment>built-in tagset</comment>
        <translation>plural</translation>
    </message>
    <message>
        <source>dual</source>
        <comment>built-in tagset</comment>
        <translation>dual</translation>
    </message>
    <message>
        <source>tense</source>
        <comment>built-in tagset</comment>
        <translation>tiempo</translation>
    </message>
    <message>
        <source>present</source>
        <comment>built-in tagset</comment>
        <translation>presente</translation>
    </message>
    <message>
        <source>imperfect</source>
        <comment>built-in tagset</comment>
        <translation>imperfecto</translation>
    </message>
    <message>
        <source>perfect</source>
        <comment>built-in tagset</comment>
        <translation>perfecto</translation>
    </message>
    <message>
        <source>pluperfect</source>
        <comment>built-in tagset</comment>
        <translation>pluscuamperfecto</translation>
    </message>
    <message>
        <source>future perfect</source>
        <comment>built-in tagset</comment>
        <translation>futuro perfecto</translation>
    </message>
    <message>
        <source>future</source>
        <comment>built-in tagset</comment>
        <translation>futuro</translation>
    </message>
    <message>
        <source>aorist</source>
        <comment>built-in tagset</comment>
        <translation>aoristo</translation>
    </message>
    <message>
        <source>mood</source>
        <comment>built-in tagset</comment>
        <translation>modo</translation>
    </message>
    <message>
        <source>indicative</source>
        <comment>built-in tagset</comment>
        <translation>indicativo</translation>
    </message>
    <message>
        <source>subjunctive</source>
        <comment>built-in tagset</comment>
        <translation>subjuntivo</translation>
    </message>
    <message>
        <source>optative</source>
        <comment>built-in tagset</comment>
        <translation>optativo</translation>
    </message>
    <message>
        <source>infinitive</source>
        <comment>built-in tagset</comment>
        <translation>infinitivo</translation>
    </message>
    <message>
        <source>imperative</source>
        <comment>built-in tagset</comment>
        <translation>imperativo</translation>
    </message>
    <message>
        <source>gerund</source>
        <comment>built-in tagset</comment>
        <translation>gerundio</translation>
    </message>
    <message>
        <source>gerundive</source>
        <comment>built-in tagset</comment>
        <translation>gerundivo</translation>
    </message>
    <message>
        <source>supine</source>
        <comment>built-in tagset</comment>
        <translation>supino</translation>
    </message>
    <message>
        <source>voice</source>
        <comment>built-in tagset</comment>
        <translation>voz</translation>
    </message>
    <message>
        <source>active</source>
        <comment>built-in tagset</comment>
        <translation>activa</translation>
    </message>
    <message>
        <source>passive</source>
        <comment>built-in tagset</comment>
        <translation>pasiva</translation>
    </message>
    <message>
        <source>middle</source>
        <comment>built-in tagset</comment>
        <translation>media</translation>
    </message>
    <message>
        <source>mediopassive</source>
        <comment>built-in tagset</comment>
        <translation>mediopasiva</translation>
    </message>
    <message>
        <source>deponent</source>
        <comment>built-in tagset</comment>
        <translation>deponente</translation>
    </message>
    <message>
        <source>gender</source>
        <comment>built-in tagset</comment>
        <translation>género</translation>
    </message>
    <message>
        <source>masculine</source>
        <comment>built-in tagset</comment>
        <translation>masculino</translation>
    </message>
    <message>
        <source>feminine</source>
        <comment>built-in tagset</comment>
        <translation>femenino</translation>
    </message>
    <message>
        <source>neuter</source>
        <comment>built-in tagset</comment>
        <translation>neutro</translation>
    </message>
    <message>
        <source>case</source>
        <comment>built-in tagset</comment>
        <translation>caso</translation>
    </message>
    <message>
        <source>nominative</source>
        <comment>built-in tagset</comment>
        <translation>nominativo</translation>
    </message>
    <message>
        <source>genitive</source>
        <comment>built-in tagset</comment>
        <translation>genitivo</translation>
    </message>
    <message>
        <source>dative</source>
        <comment>built-in tagset</comment>
        <translation>dativo</translation>
    </message>
    <message>
        <source>accusative</source>
        <comment>built-in tagset</comment>
        <translation>acusativo</translation>
    </message>
    <message>
        <source>ablative</source>
        <comment>built-in tagset</comment>
        <translation>ablativo</translation>
    </message>
    <message>
        <source>vocative</source>
        <comment>built-in tagset</comment>
        <translation>vocativo</translation>
    </message>
    <message>
        <source>locative</source>
        <comment>built-in tagset</comment>
        <translation>locativo</translation>
    </message>
    <message>
        <source>degree</source>
        <comment>built-in tagset</comment>
        <translation>grado</translation>
    </message>
    <message>
        <source>positive</source>
        <comment>built-in tagset</comment>
        <translation>positivo</translation>
    </message>
    <message>
        <source>comparative</source>
        <comment>built-in tagset</comment>
        <translation>comparativo</translation>
    </message>
    <message>
        <source>superlative</source>
        <comment>built-in tagset</comment>
        <translation>superlativo</translation>
    </message>
    <message>
        <source>attributive adjective: (der) alte (Baum), (ein) gelber (Zettel)</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo atributivo: (der) alte (Baum), (ein) gelber (Zettel)</translation>
    </message>
    <message>
        <source>predicative or adverbial adjective: (ist) kalt, (lacht) laut</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo predicativo o adverbial: (ist) kalt, (lacht) laut</translation>
    </message>
    <message>
        <source>adverb: gestern, dort, sehr, leider</source>
        <comment>built-in tagset</comment>
        <translation>adverbio: gestern, dort, sehr, leider</translation>
    </message>
    <message>
        <source>preposition or first part of a circumposition: mit, für, nach</source>
        <comment>built-in tagset</comment>
        <translation>preposición o primera parte de una circumposición: mit, für, nach</translation>
    </message>
    <message>
        <source>preposition fused with an article: am, im, zur</source>
        <comment>built-in tagset</comment>
        <translation>preposición contraída con un artículo: am, im, zur</translation>
    </message>
    <message>
        <source>postposition: (den Fluss) entlang, (der Kinder) wegen</source>
        <comment>built-in tagset</comment>
        <translation>posposición: (den Fluss) entlang, (der Kinder) wegen</translation>
    </message>
    <message>
        <source>second part of a circumposition: (von Montag) an</source>
        <comment>built-in tagset</comment>
        <translation>segunda parte de una circumposición: (von Montag) an</translation>
    </message>
    <message>
        <source>article: der, die, das, ein, eine</source>
        <comment>built-in tagset</comment>
        <translation>artículo: der, die, das, ein, eine</translation>
    </message>
    <message>
        <source>cardinal number: drei, zwanzig, 42</source>
        <comment>built-in tagset</comment>
        <translation>número cardinal: drei, zwanzig, 42</translation>
    </message>
    <message>
        <source>foreign-language material: good morning, à la carte</source>
        <comment>built-in tagset</comment>
        <translation>material en otra lengua: good morning, à la carte</translation>
    </message>
    <message>
        <source>interjection: ach, oh, hoppla</source>
        <comment>built-in tagset</comment>
        <translation>interjección: ach, oh, hoppla</translation>
    </message>
    <message>
        <source>conjunction before a zu-infinitive: um, ohne, statt</source>
        <comment>built-in tagset</comment>
        <translation>conjunción ante infinitivo con zu: um, ohne, statt</translation>
    </message>
    <message>
        <source>subordinating conjunction before a clause: dass, weil, ob</source>
        <comment>built-in tagset</comment>
        <translation>conjunción subordinante ante una oración: dass, weil, ob</translation>
    </message>
    <message>
        <source>coordinating conjunction: und, oder, aber</source>
        <comment>built-in tagset</comment>
        <translation>conjunción coordinante: und, oder, aber</translation>
    </message>
    <message>
        <source>comparison word: (älter) als, (so groß) wie</source>
        <comment>built-in tagset</comment>
        <translation>partícula comparativa: (älter) als, (so groß) wie</translation>
    </message>
    <message>
        <source>common noun: Kuchen, Idee, Wasser</source>
        <comment>built-in tagset</comment>
        <translation>nombre común: Kuchen, Idee, Wasser</translation>
    </message>
    <message>
        <source>proper noun: Lena, Bremen, Donau</source>
        <comment>built-in tagset</comment>
        <translation>nombre propio: Lena, Bremen, Donau</translation>
    </message>
    <message>
        <source>demonstrative pronoun, standing alone: das (stimmt), dieser</source>
        <comment>built-in tagset</comment>
        <translation>pronombre demostrativo, sin nombre: das (stimmt), dieser</translation>
    </message>
    <message>
        <source>demonstrative before a noun: diese (Äpfel), jener (Tag)</source>
        <comment>built-in tagset</comment>
        <translation>demostrativo ante un nombre: diese (Äpfel), jener (Tag)</translation>
    </message>
    <message>
        <source>indefinite pronoun, standing alone: man, niemand, alles</source>
        <comment>built-in tagset</comment>
        <translation>pronombre indefinido, sin nombre: man, niemand, alles</translation>
    </message>
    <message>
        <source>indefinite before a noun, no determiner: kein (Geld), jeder (Tag)</source>
        <comment>built-in tagset</comment>
        <translation>indefinido ante un nombre, sin determinante: kein (Geld), jeder (Tag)</translation>
    </message>
    <message>
        <source>indefinite before a noun, with determiner: (die) beiden (Kinder)</source>
        <comment>built-in tagset</comment>
        <translation>indefinido ante un nombre, con determinante: (die) beiden (Kinder)</translation>
    </message>
    <message>
        <source>personal pronoun: ich, sie, ihm, uns</source>
        <comment>built-in tagset</comment>
        <translation>pronombre personal: ich, sie, ihm, uns</translation>
    </message>
    <message>
        <source>possessive pronoun, standing alone: meiner, deins, unsere</source>
        <comment>built-in tagset</comment>
        <translation>pronombre posesivo, sin nombre: meiner, deins, unsere</translation>
    </message>
    <message>
        <source>possessive before a noun: mein (Bruder), ihre (Küche)</source>
        <comment>built-in tagset</comment>
        <translation>posesivo ante un nombre: mein (Bruder), ihre (Küche)</translation>
    </message>
    <message>
        <source>relative pronoun, standing alone: (der Zug,) der (hält)</source>
        <comment>built-in tagset</comment>
        <translation>pronombre relativo, sin nombre: (der Zug,) der (hält)</translation>
    </message>
    <message>
        <source>relative pronoun before a noun: dessen, deren</source>
        <comment>built-in tagset</comment>
        <translation>relativo ante un nombre: dessen, deren</translation>
    </message>
    <message>
        <source>reflexive pronoun: sich, (ich freue) mich, einander</source>
        <comment>built-in tagset</comment>
        <translation>pronombre reflexivo: sich, (ich freue) mich, einander</translation>
    </message>
    <message>
        <source>question pronoun, standing alone: wer, was, wem</source>
        <comment>built-in tagset</comment>
        <translation>pronombre interrogativo, sin nombre: wer, was, wem</translation>
    </message>
    <message>
        <source>question word before a noun: welche (Sorte), wessen (Tasse)</source>
        <comment>built-in tagset</comment>
        <translation>interrogativo ante un nombre: welche (Sorte), wessen (Tasse)</translation>
    </message>
    <message>
        <source>question or relative adverb: wo, wie, warum, womit</source>
        <comment>built-in tagset</comment>
        <translation>adverbio interrogativo o relativo: wo, wie, warum, womit</translation>
    </message>
    <message>
        <source>pronominal adverb (also written PROAV): dafür, daran, deshalb</source>
        <comment>built-in tagset</comment>
        <translation>adverbio pronominal (también escrito PROAV): dafür, daran, deshalb</translation>
    </message>
    <message>
        <source>pronominal adverb (also written PAV): dafür, daran, deshalb</source>
        <comment>built-in tagset</comment>
        <translation>adverbio pronominal (también escrito PAV): dafür, daran, deshalb</translation>
    </message>
    <message>
        <source>zu before an infinitive: zu (backen)</source>
        <comment>built-in tagset</comment>
        <translation>zu ante un infinitivo: zu (backen)</translation>
    </message>
    <message>
        <source>negation particle: nicht</source>
        <comment>built-in tagset</comment>
        <translation>partícula de negación: nicht</translation>
    </message>
    <message>
        <source>separated verb prefix: (steigt) aus, (fängt) an</source>
        <comment>built-in tagset</comment>
        <translation>prefijo verbal separado: (steigt) aus, (fängt) an</translation>
    </message>
    <message>
        <source>answer particle: ja, nein, danke</source>
        <comment>built-in tagset</comment>
        <translation>partícula de respuesta: ja, nein, danke</translation>
    </message>
    <message>
        <source>particle before an adjective or adverb: zu (spät), am (besten)</source>
        <comment>built-in tagset</comment>
        <translation>partícula ante un adjetivo o adverbio: zu (spät), am (besten)</translation>
    </message>
    <message>
        <source>shortened first part of a compound: Obst- (und Gemüseladen)</source>
        <comment>built-in tagset</comment>
        <translation>primera parte truncada de un compuesto: Obst- (und Gemüseladen)</translation>
    </message>
    <message>
        <source>main verb, finite: (sie) lacht, (wir) fuhren</source>
        <comment>built-in tagset</comment>
        <translation>verbo pleno, forma personal: (sie) lacht, (wir) fuhren</translation>
    </message>
    <message>
        <source>main verb, imperative: warte, nimm, kommt</source>
        <comment>built-in tagset</comment>
        <translation>verbo pleno, imperativo: warte, nimm, kommt</translation>
    </message>
    <message>
        <source>main verb, infinitive: backen, bleiben</source>
        <comment>built-in tagset</comment>
        <translation>verbo pleno, infinitivo: backen, bleiben</translation>
    </message>
    <message>
        <source>main verb, infinitive with zu inside: einzuschalten</source>
        <comment>built-in tagset</comment>
        <translation>verbo pleno, infinitivo con zu intercalado: einzuschalten</translation>
    </message>
    <message>
        <source>main verb, past participle: gegessen, bezahlt</source>
        <comment>built-in tagset</comment>
        <translation>verbo pleno, participio pasado: gegessen, bezahlt</translation>
    </message>
    <message>
        <source>auxiliary, finite: ist, hatte, wird</source>
        <comment>built-in tagset</comment>
        <translation>auxiliar, forma personal: ist, hatte, wird</translation>
    </message>
    <message>
        <source>auxiliary, imperative: sei, habt, werde</source>
        <comment>built-in tagset</comment>
        <translation>auxiliar, imperativo: sei, habt, werde</translation>
    </message>
    <message>
        <source>auxiliary, infinitive: sein, haben, werden</source>
        <comment>built-in tagset</comment>
        <translation>auxiliar, infinitivo: sein, haben, werden</translation>
    </message>
    <message>
        <source>auxiliary, past participle: gewesen, gehabt, worden</source>
        <comment>built-in tagset</comment>
        <translation>auxiliar, participio pasado: gewesen, gehabt, worden</translation>
    </message>
    <message>
        <source>modal verb, finite: kann, muss, wollten</source>
        <comment>built-in tagset</comment>
        <translation>verbo modal, forma personal: kann, muss, wollten</translation>
    </message>
    <message>
        <source>modal verb, infinitive: können, müssen</source>
        <comment>built-in tagset</comment>
        <translation>verbo modal, infinitivo: können, müssen</translation>
    </message>
    <message>
        <source>modal verb, past participle: gewollt, gemusst</source>
        <comment>built-in tagset</comment>
        <translation>verbo modal, participio pasado: gewollt, gemusst</translation>
    </message>
    <message>
        <source>non-word, such as a code or formula: B2B, CO2, x7q</source>
        <comment>built-in tagset</comment>
        <translation>no es una palabra, como un código o una fórmula: B2B, CO2, x7q</translation>
    </message>
    <message>
        <source>sentence-final punctuation: . ? ! : ;</source>
        <comment>built-in tagset</comment>
        <translation>puntuación de final de oración: . ? ! : ;</translation>
    </message>
    <message>
        <source>other punctuation, such as quotes, brackets, dashes: &quot; ( ) -</source>
        <comment>built-in tagset</comment>
        <translation>otra puntuación, como comillas, paréntesis o rayas: &quot; ( ) -</translation>
    </message>
    <message>
        <source>adjective: green, older, first, many</source>
        <comment>built-in tagset</comment>
        <translation>adjetivo: verde, mayor, primero</translation>
    </message>
    <message>
        <source>preposition, postposition or verb particle: in, of, (give) up</source>
        <comment>built-in tagset</comment>
        <translation>preposición, posposición o partícula verbal: en, de, con</translation>
    </message>
    <message>
        <source>adverb: slowly, very, here, when</source>
        <comment>built-in tagset</comment>
        <translation>adverbio: despacio, muy, aquí, cuándo</translation>
    </message>
    <message>
        <source>auxiliary or copula: is, has (gone), will, can</source>
        <comment>built-in tagset</comment>
        <translation>auxiliar o cópula: es, ha (ido), puede</translation>
    </message>
    <message>
        <source>determiner: the, a, every, this (book)</source>
        <comment>built-in tagset</comment>
        <translation>determinante: el, un, cada, este (libro)</translation>
    </message>
    <message>
        <source>common noun: table, idea, water</source>
        <comment>built-in tagset</comment>
        <translation>nombre común: mesa, idea, agua</translation>
    </message>
    <message>
        <source>numeral: three, 42, 1.5, million</source>
        <comment>built-in tagset</comment>
        <translation>numeral: tres, 42, 1,5, mil</translation>
    </message>
    <message>
        <source>particle: not, n&apos;t, to (go), possessive &apos;s</source>
        <comment>built-in tagset</comment>
        <translation>partícula: en inglés, not, to (go) y el &apos;s posesivo</translation>
    </message>
    <message>
        <source>pronoun: she, my, who, nothing, there (is)</source>
        <comment>built-in tagset</comment>
        <translation>pronombre: ella, se, quién, nada</translation>
    </message>
    <message>
        <source>proper noun: Anna, London, Tuesday</source>
        <comment>built-in tagset</comment>
        <translation>nombre propio: Ana, Londres, Ebro</translation>
    </message>
    <message>
        <source>punctuation: . , ? &quot; (</source>
        <comment>built-in tagset</comment>
        <translation>puntuación: . , ? &quot; (</translation>
    </message>
    <message>
        <source>subordinating conjunction: if, because, (said) that</source>
        <comment>built-in tagset</comment>
        <translation>conjunción subordinante: si, porque, (dijo) que</translation>
    </message>
    <message>
        <source>symbol: $, %, +, :)</source>
        <comment>built-in tagset</comment>
        <translation>símbolo: $, %, +, :)</translation>
    </message>
    <message>
        <source>main verb: eat, walked, thinking</source>
        <comment>built-in tagset</comment>
        <translation>verbo pleno: comer, caminó, pensando</translation>
    </message>
    <message>
        <source>other, such as foreign words or fragments: ad hoc, du jour</source>
        <comment>built-in tagset</comment>
        <translation>otro, como palabras extranjeras o fragmentos: ad hoc, du jour</translation>
    </message>
</context>
</TS>
