<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <context>
    <name>Holgura</name>
    <message>
      <source>&amp;About Holgura</source>
      <translation>&amp;Acerca de Holgura</translation>
    </message>
    <message>
      <source>&amp;Accept as the plan</source>
      <translation>&amp;Aceptar como plan</translation>
    </message>
    <message>
      <source>&amp;Add</source>
      <translation>Añad&amp;ir</translation>
    </message>
    <message>
      <source>&amp;Algorithm</source>
      <translation>&amp;Algoritmo</translation>
    </message>
    <message>
      <source>&amp;Arrange</source>
      <translation>&amp;Organizar</translation>
    </message>
    <message>
      <source>&amp;Array of variables</source>
      <translation>Arre&amp;glo de variables</translation>
    </message>
    <message>
      <source>&amp;Axes</source>
      <translation>E&amp;jes</translation>
    </message>
    <message>
      <source>&amp;Board</source>
      <translation>Ta&amp;blero</translation>
    </message>
    <message>
      <source>&amp;Calendar</source>
      <translation>&amp;Calendario</translation>
    </message>
    <message>
      <source>&amp;Clear the results</source>
      <translation>&amp;Borrar los resultados</translation>
    </message>
    <message>
      <source>&amp;Compare</source>
      <translation>&amp;Comparar</translation>
    </message>
    <message>
      <source>&amp;Compare totals</source>
      <translation>&amp;Comparar totales</translation>
    </message>
    <message>
      <source>&amp;Compare with</source>
      <translation>&amp;Comparar con</translation>
    </message>
    <message>
      <source>&amp;Copy</source>
      <translation>&amp;Copiar</translation>
    </message>
    <message>
      <source>&amp;Dark</source>
      <translation>&amp;Oscuro</translation>
    </message>
    <message>
      <source>&amp;Data</source>
      <translation>&amp;Datos</translation>
    </message>
    <message>
      <source>&amp;Decimal mark</source>
      <translation>Signo &amp;decimal</translation>
    </message>
    <message>
      <source>&amp;Delete</source>
      <translation>&amp;Eliminar</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>&amp;Editar</translation>
    </message>
    <message>
      <source>&amp;Edit the selection</source>
      <translation>Ed&amp;itar la selección</translation>
    </message>
    <message>
      <source>&amp;Export CSV…</source>
      <translation>&amp;Exportar CSV…</translation>
    </message>
    <message>
      <source>&amp;Export…</source>
      <translation>&amp;Exportar…</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>&amp;Archivo</translation>
    </message>
    <message>
      <source>&amp;Find</source>
      <translation>&amp;Buscar</translation>
    </message>
    <message>
      <source>&amp;Fit</source>
      <translation>A&amp;justar</translation>
    </message>
    <message>
      <source>&amp;Fold failures</source>
      <translation>&amp;Plegar fallos</translation>
    </message>
    <message>
      <source>&amp;Goal</source>
      <translation>&amp;Meta</translation>
    </message>
    <message>
      <source>&amp;Heat view</source>
      <translation>Mapa de &amp;calor</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>A&amp;yuda</translation>
    </message>
    <message>
      <source>&amp;Hide or show the panels</source>
      <translation>Ocultar o &amp;mostrar los paneles</translation>
    </message>
    <message>
      <source>&amp;Import…</source>
      <translation>&amp;Importar…</translation>
    </message>
    <message>
      <source>&amp;Lab</source>
      <translation>&amp;Laboratorio</translation>
    </message>
    <message>
      <source>&amp;Language</source>
      <translation>&amp;Idioma</translation>
    </message>
    <message>
      <source>&amp;Large</source>
      <translation>&amp;Grande</translation>
    </message>
    <message>
      <source>&amp;Licences…</source>
      <translation>&amp;Licencias…</translation>
    </message>
    <message>
      <source>&amp;Light</source>
      <translation>&amp;Claro</translation>
    </message>
    <message>
      <source>&amp;Lock or unlock</source>
      <translation>&amp;Bloquear o desbloquear</translation>
    </message>
    <message>
      <source>&amp;Logarithmic</source>
      <translation>&amp;Logarítmica</translation>
    </message>
    <message>
      <source>&amp;Manual</source>
      <translation>&amp;Manual</translation>
    </message>
    <message>
      <source>&amp;Method</source>
      <translation>&amp;Método</translation>
    </message>
    <message>
      <source>&amp;Name</source>
      <translation>&amp;Nombre</translation>
    </message>
    <message>
      <source>&amp;Network</source>
      <translation>&amp;Red</translation>
    </message>
    <message>
      <source>&amp;New</source>
      <translation>&amp;Nuevo</translation>
    </message>
    <message>
      <source>&amp;Next fault</source>
      <translation>&amp;Siguiente error</translation>
    </message>
    <message>
      <source>&amp;Normal</source>
      <translation>&amp;Normal</translation>
    </message>
    <message>
      <source>&amp;Objective</source>
      <translation>&amp;Objetivo</translation>
    </message>
    <message>
      <source>&amp;Open…</source>
      <translation>&amp;Abrir…</translation>
    </message>
    <message>
      <source>&amp;Otherwise</source>
      <translation>Por defec&amp;to</translation>
    </message>
    <message>
      <source>&amp;Owners</source>
      <translation>Repart&amp;o</translation>
    </message>
    <message>
      <source>&amp;Paste</source>
      <translation>&amp;Pegar</translation>
    </message>
    <message>
      <source>&amp;Plan</source>
      <translation>&amp;Plan</translation>
    </message>
    <message>
      <source>&amp;Propagate</source>
      <translation>&amp;Propagar</translation>
    </message>
    <message>
      <source>&amp;Quit</source>
      <translation>&amp;Salir</translation>
    </message>
    <message>
      <source>&amp;Redo</source>
      <translation>&amp;Rehacer</translation>
    </message>
    <message>
      <source>&amp;Redo: {step}</source>
      <translation>&amp;Rehacer: {step}</translation>
    </message>
    <message>
      <source>&amp;Remove</source>
      <translation>&amp;Quitar</translation>
    </message>
    <message>
      <source>&amp;Replan</source>
      <translation>&amp;Replanificar</translation>
    </message>
    <message>
      <source>&amp;Reset the layout</source>
      <translation>&amp;Restablecer los paneles</translation>
    </message>
    <message>
      <source>&amp;Rule…</source>
      <translation>Reg&amp;la…</translation>
    </message>
    <message>
      <source>&amp;Save</source>
      <translation>&amp;Guardar</translation>
    </message>
    <message>
      <source>&amp;Search</source>
      <translation>&amp;Buscar</translation>
    </message>
    <message>
      <source>&amp;Seed</source>
      <translation>&amp;Semilla</translation>
    </message>
    <message>
      <source>&amp;Sheet</source>
      <translation>&amp;Hoja</translation>
    </message>
    <message>
      <source>&amp;Show the plan</source>
      <translation>&amp;Mostrar el plan</translation>
    </message>
    <message>
      <source>&amp;Solve</source>
      <translation>&amp;Resolver</translation>
    </message>
    <message>
      <source>&amp;Table</source>
      <translation>&amp;Tabla</translation>
    </message>
    <message>
      <source>&amp;Theme</source>
      <translation>&amp;Tema</translation>
    </message>
    <message>
      <source>&amp;Time limit</source>
      <translation>&amp;Tiempo límite</translation>
    </message>
    <message>
      <source>&amp;Tutorial</source>
      <translation>&amp;Tutorial</translation>
    </message>
    <message>
      <source>&amp;Unavailable…</source>
      <translation>&amp;No disponible…</translation>
    </message>
    <message>
      <source>&amp;Undo</source>
      <translation>&amp;Deshacer</translation>
    </message>
    <message>
      <source>&amp;Undo: {step}</source>
      <translation>&amp;Deshacer: {step}</translation>
    </message>
    <message>
      <source>&amp;Variable</source>
      <translation>&amp;Variable</translation>
    </message>
    <message>
      <source>&amp;Variables</source>
      <translation>&amp;Variables</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>&amp;Ver</translation>
    </message>
    <message>
      <source>&amp;Welcome page</source>
      <translation>Página de &amp;bienvenida</translation>
    </message>
    <message>
      <source>(empty)</source>
      <translation>(vacía)</translation>
    </message>
    <message>
      <source>(leave out)</source>
      <translation>(omitir)</translation>
    </message>
    <message>
      <source>(within one agent)</source>
      <translation>(dentro de un agente)</translation>
    </message>
    <message>
      <source>({n} more fault)</source>
      <translation>({n} error más)</translation>
    </message>
    <message>
      <source>({n} more faults)</source>
      <translation>({n} errores más)</translation>
    </message>
    <message>
      <source>1 step/s</source>
      <translation>1 paso/s</translation>
    </message>
    <message>
      <source>2^{n} values or more</source>
      <translation>2^{n} valores o más</translation>
    </message>
    <message>
      <source>3B shaving</source>
      <translation>Recorte 3B</translation>
    </message>
    <message>
      <source>&lt;  less than</source>
      <translation>&lt;  menor que</translation>
    </message>
    <message>
      <source>=  equal to</source>
      <translation>=  igual a</translation>
    </message>
    <message>
      <source>&gt;  greater than</source>
      <translation>&gt;  mayor que</translation>
    </message>
    <message>
      <source>? Not known to be enough</source>
      <translation>? No se sabe si basta</translation>
    </message>
    <message>
      <source>? Not known to be enough, with the penalty {penalty}</source>
      <translation>? No se sabe si basta, con la penalización {penalty}</translation>
    </message>
    <message>
      <source>A</source>
      <translation>A</translation>
    </message>
    <message>
      <source>A box was found that may hold a solution, but that could not be proved</source>
      <translation>Se halló una caja que puede contener una solución, pero no se pudo demostrar</translation>
    </message>
    <message>
      <source>A classical model has no cut. Choose another semiring in the toolbar.</source>
      <translation>Un modelo clásico no tiene corte. Elija otro semianillo en la barra de herramientas.</translation>
    </message>
    <message>
      <source>A column of names to show in plans, where the rows are told by codes</source>
      <translation>Una columna de nombres para mostrar en los planes, si las filas se distinguen por códigos</translation>
    </message>
    <message>
      <source>A column that says how many times each row is decided, or with a no leaves it out</source>
      <translation>Una columna que dice cuántas veces se decide cada fila, o que la excluye con un no</translation>
    </message>
    <message>
      <source>A combination per row. You can paste from a spreadsheet.</source>
      <translation>Una combinación por fila. Puede pegar desde una hoja de cálculo.</translation>
    </message>
    <message>
      <source>A complete search found no solution with that value.</source>
      <translation>Una búsqueda completa no halló ninguna solución con ese valor.</translation>
    </message>
    <message>
      <source>A condition. Ctrl+Space lists the names; F1 has the rest.</source>
      <translation>Una condición. Ctrl+Espacio muestra los nombres; F1 explica el resto.</translation>
    </message>
    <message>
      <source>A constraint that is switched off stays in the model but is not solved</source>
      <translation>Una restricción desactivada sigue en el modelo, pero no se resuelve</translation>
    </message>
    <message>
      <source>A constraint's tree is drawn while it is revised.</source>
      <translation>El árbol de una restricción se dibuja mientras se revisa.</translation>
    </message>
    <message>
      <source>A cost is the penalty times the violation. Costs add up, and less is better.</source>
      <translation>El costo es la penalización multiplicada por la violación. Los costos se suman, y cuanto menos, mejor.</translation>
    </message>
    <message>
      <source>A data table of next states: a row per state, a column per value, 0 for no move</source>
      <translation>Una tabla de estados siguientes: una fila por estado, una columna por valor y 0 si no hay transición</translation>
    </message>
    <message>
      <source>A definition is also a kind in every constraint's form.</source>
      <translation>Cada definición es también un tipo en el formulario de las restricciones.</translation>
    </message>
    <message>
      <source>A disc is an assigned value, and a cross one that has been removed</source>
      <translation>Un disco es un valor asignado, y un aspa, uno eliminado</translation>
    </message>
    <message>
      <source>A domain for each component. The first decides.</source>
      <translation>Un dominio por componente. Decide el primero.</translation>
    </message>
    <message>
      <source>A domain for each component. Tuples compare in all at once.</source>
      <translation>Un dominio por componente. Las tuplas se comparan en todos a la vez.</translation>
    </message>
    <message>
      <source>A domain for each parameter. Definitions on different domains may share a name.</source>
      <translation>Un dominio por parámetro. Las definiciones sobre dominios distintos pueden compartir nombre.</translation>
    </message>
    <message>
      <source>A formula</source>
      <translation>Una fórmula</translation>
    </message>
    <message>
      <source>A formula whose value is a number. Ctrl+Space lists the names.</source>
      <translation>Una fórmula cuyo valor es un número. Ctrl+Espacio muestra los nombres.</translation>
    </message>
    <message>
      <source>A level is 1 less the penalty times the violation. Levels are multiplied.</source>
      <translation>El nivel es 1 menos el producto de la penalización y la violación. Los niveles se multiplican.</translation>
    </message>
    <message>
      <source>A level is 1 less the penalty times the violation. The lowest level counts.</source>
      <translation>El nivel es 1 menos el producto de la penalización y la violación. Cuenta el nivel más bajo.</translation>
    </message>
    <message>
      <source>A line for each model at each cut</source>
      <translation>Una línea por cada modelo y cada corte</translation>
    </message>
    <message>
      <source>A list</source>
      <translation>Una lista</translation>
    </message>
    <message>
      <source>A list in each cell</source>
      <translation>Una lista en cada celda</translation>
    </message>
    <message>
      <source>A matrix of levels for two variables</source>
      <translation>Una matriz de niveles para dos variables</translation>
    </message>
    <message>
      <source>A must is always kept. A wish gives way to what is more important.</source>
      <translation>Lo obligatorio se cumple siempre. Un deseo cede ante lo que importa más.</translation>
    </message>
    <message>
      <source>A named domain or set</source>
      <translation>Dominio o conjunto con nombre</translation>
    </message>
    <message>
      <source>A negative gap means that this event comes first</source>
      <translation>Un lapso negativo indica que este evento ocurre antes</translation>
    </message>
    <message>
      <source>A new model whose variables are this one's constraints</source>
      <translation>Un modelo nuevo cuyas variables son las restricciones de este</translation>
    </message>
    <message>
      <source>A new model with one more variable for each constraint</source>
      <translation>Un modelo nuevo con una variable más por cada restricción</translation>
    </message>
    <message>
      <source>A node is an assignment, a move or a branch</source>
      <translation>Un nodo es una asignación, un movimiento o una rama</translation>
    </message>
    <message>
      <source>A nogood names the receiver, so the sender must follow it.</source>
      <translation>Un nogood nombra al receptor, así que el emisor debe seguirlo.</translation>
    </message>
    <message>
      <source>A number or a column</source>
      <translation>Un número o una columna</translation>
    </message>
    <message>
      <source>A number, a name, true or false</source>
      <translation>Un número, un nombre, true o false</translation>
    </message>
    <message>
      <source>A replan changes a cell only if that gains more than this. Raise it for fewer changes, and lower it for a better plan.</source>
      <translation>Al replanificar, una celda solo cambia si con ello se gana más que esto. Súbalo para tener menos cambios y bájelo para tener un plan mejor.</translation>
    </message>
    <message>
      <source>A replan then leaves everything before it as it is.</source>
      <translation>Al replanificar, todo lo anterior queda como está.</translation>
    </message>
    <message>
      <source>A route</source>
      <translation>Una ruta</translation>
    </message>
    <message>
      <source>A row of a table</source>
      <translation>Una fila de una tabla</translation>
    </message>
    <message>
      <source>A run, a what-if or a kept solution</source>
      <translation>Una ejecución, un supuesto o una solución conservada</translation>
    </message>
    <message>
      <source>A second search, with the same orders, to draw beside the first</source>
      <translation>Una segunda búsqueda, con los mismos órdenes, que se dibuja junto a la primera</translation>
    </message>
    <message>
      <source>A set</source>
      <translation>Un conjunto</translation>
    </message>
    <message>
      <source>A set from the data, or a formula such as Days diff {sun}</source>
      <translation>Un conjunto de los datos, o una fórmula como Dias diff {sun}</translation>
    </message>
    <message>
      <source>A set or a value lies within a set.</source>
      <translation>Un conjunto o un valor está dentro de un conjunto.</translation>
    </message>
    <message>
      <source>A set such as 1..9, a set from the data or a set variable</source>
      <translation>Un conjunto como 1..9, un conjunto de los datos o una variable de conjunto</translation>
    </message>
    <message>
      <source>A slice at the end of a range goes if propagation refutes it.</source>
      <translation>Una franja del extremo de un intervalo se elimina si la propagación la refuta.</translation>
    </message>
    <message>
      <source>A soft constraint may be violated, at the price of a worse valuation</source>
      <translation>Una restricción débil puede violarse, a cambio de una peor valuación</translation>
    </message>
    <message>
      <source>A solution</source>
      <translation>Una solución</translation>
    </message>
    <message>
      <source>A solution vouches for one more value of {x}</source>
      <translation>Una solución respalda un valor más de {x}</translation>
    </message>
    <message>
      <source>A solution was found</source>
      <translation>Se encontró una solución</translation>
    </message>
    <message>
      <source>A solution:</source>
      <translation>Una solución:</translation>
    </message>
    <message>
      <source>A start</source>
      <translation>Un inicio</translation>
    </message>
    <message>
      <source>A table</source>
      <translation>Una tabla</translation>
    </message>
    <message>
      <source>A table from the data, with a column for each item</source>
      <translation>Una tabla de los datos, con una columna por elemento</translation>
    </message>
    <message>
      <source>A table of combinations and their levels</source>
      <translation>Una tabla de combinaciones y sus niveles</translation>
    </message>
    <message>
      <source>A table of dates that do not count, such as public holidays</source>
      <translation>Una tabla de fechas que no cuentan, como los festivos</translation>
    </message>
    <message>
      <source>A table of levels</source>
      <translation>Una tabla de niveles</translation>
    </message>
    <message>
      <source>A term of min(y), max(y) and val(y), or bottom for no limit</source>
      <translation>Un término con min(y), max(y) y val(y), o bottom si no hay límite</translation>
    </message>
    <message>
      <source>A term of min(y), max(y) and val(y), or top for no limit</source>
      <translation>Un término con min(y), max(y) y val(y), o top si no hay límite</translation>
    </message>
    <message>
      <source>A truth variable, or a condition such as x &gt; 3</source>
      <translation>Una variable lógica, o una condición como x &gt; 3</translation>
    </message>
    <message>
      <source>A valuation has one part for each factor, and is better only if no part is worse</source>
      <translation>Una valuación tiene una parte por factor, y solo es mejor si ninguna parte es peor</translation>
    </message>
    <message>
      <source>A value may appear only after the one listed before it has.</source>
      <translation>Un valor solo puede aparecer después del que lo precede en la lista.</translation>
    </message>
    <message>
      <source>A variable, a number or a small formula</source>
      <translation>Una variable, un número o una fórmula breve</translation>
    </message>
    <message>
      <source>A wish is not met</source>
      <translation>Un deseo no se cumple</translation>
    </message>
    <message>
      <source>A workbook can be edited and read back. CSV has a row for each assignment.</source>
      <translation>Un libro se puede editar y volver a leer. El CSV tiene una fila por asignación.</translation>
    </message>
    <message>
      <source>A&amp;gents</source>
      <translation>A&amp;gentes</translation>
    </message>
    <message>
      <source>A&amp;nother</source>
      <translation>&amp;Otro</translation>
    </message>
    <message>
      <source>Abstraction</source>
      <translation>Abstracción</translation>
    </message>
    <message>
      <source>Accept as the plan</source>
      <translation>Aceptar como plan</translation>
    </message>
    <message>
      <source>Accepts bad moves less and less often.</source>
      <translation>Acepta cada vez menos los movimientos que empeoran.</translation>
    </message>
    <message>
      <source>Adaptive</source>
      <translation>Adaptativo</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Añadir</translation>
    </message>
    <message>
      <source>Add a calendar</source>
      <translation>Añadir un calendario</translation>
    </message>
    <message>
      <source>Add a column</source>
      <translation>Añadir una columna</translation>
    </message>
    <message>
      <source>Add a condition</source>
      <translation>Añadir una condición</translation>
    </message>
    <message>
      <source>Add a constant, a set, a list or a table</source>
      <translation>Añadir una constante, un conjunto, una lista o una tabla</translation>
    </message>
    <message>
      <source>Add a constraint on the selected variables</source>
      <translation>Añadir una restricción sobre las variables seleccionadas</translation>
    </message>
    <message>
      <source>Add a constraint on them</source>
      <translation>Añadirles una restricción</translation>
    </message>
    <message>
      <source>Add a copy of the selection</source>
      <translation>Añadir una copia de la selección</translation>
    </message>
    <message>
      <source>Add a decision</source>
      <translation>Añadir una decisión</translation>
    </message>
    <message>
      <source>Add a decision, and drag from it to a table to add a rule.</source>
      <translation>Añada una decisión, y arrastre de ella a una tabla para añadir una regla.</translation>
    </message>
    <message>
      <source>Add a factor</source>
      <translation>Añadir un factor</translation>
    </message>
    <message>
      <source>Add a kind of value of your own: ordered names, a lattice, a product</source>
      <translation>Añadir una clase propia de valores: nombres ordenados, un retículo, un producto</translation>
    </message>
    <message>
      <source>Add a named formula with parameters</source>
      <translation>Añadir una fórmula con nombre y parámetros</translation>
    </message>
    <message>
      <source>Add a row for each combination of values that has none</source>
      <translation>Añadir una fila por cada combinación de valores que no la tenga</translation>
    </message>
    <message>
      <source>Add a rule</source>
      <translation>Añadir una regla</translation>
    </message>
    <message>
      <source>Add a rule about {table}</source>
      <translation>Añadir una regla sobre {table}</translation>
    </message>
    <message>
      <source>Add a rule…</source>
      <translation>Añadir una regla…</translation>
    </message>
    <message>
      <source>Add a table</source>
      <translation>Añadir una tabla</translation>
    </message>
    <message>
      <source>Add a table of people, tasks or places</source>
      <translation>Añadir una tabla de personas, tareas o lugares</translation>
    </message>
    <message>
      <source>Add a variable</source>
      <translation>Añadir una variable</translation>
    </message>
    <message>
      <source>Add array</source>
      <translation>Añadir arreglo</translation>
    </message>
    <message>
      <source>Add constraint</source>
      <translation>Añadir restricción</translation>
    </message>
    <message>
      <source>Add data</source>
      <translation>Añadir datos</translation>
    </message>
    <message>
      <source>Add definition</source>
      <translation>Añadir definición</translation>
    </message>
    <message>
      <source>Add domain</source>
      <translation>Añadir dominio</translation>
    </message>
    <message>
      <source>Add each soft constraint's violation</source>
      <translation>Añadir la violación de cada restricción débil</translation>
    </message>
    <message>
      <source>Add from a list</source>
      <translation>Añadir de una lista</translation>
    </message>
    <message>
      <source>Add many variables with one domain</source>
      <translation>Añadir muchas variables con un mismo dominio</translation>
    </message>
    <message>
      <source>Add objective</source>
      <translation>Añadir objetivo</translation>
    </message>
    <message>
      <source>Add one constraint on the selected variables, in the order you picked them</source>
      <translation>Añadir una restricción sobre las variables seleccionadas, en el orden en que se eligieron</translation>
    </message>
    <message>
      <source>Add something to minimise or maximise</source>
      <translation>Añadir algo que minimizar o maximizar</translation>
    </message>
    <message>
      <source>Add something to the model</source>
      <translation>Añadir algo al modelo</translation>
    </message>
    <message>
      <source>Add tables, variables, constraints or data from a CSV file or a workbook</source>
      <translation>Añadir tablas, variables, restricciones o datos de un archivo CSV o de un libro</translation>
    </message>
    <message>
      <source>Add the cells copied from a spreadsheet, with their headings</source>
      <translation>Añadir las celdas copiadas de una hoja de cálculo, con sus encabezados</translation>
    </message>
    <message>
      <source>Add the dates to plan for</source>
      <translation>Añadir las fechas que se planifican</translation>
    </message>
    <message>
      <source>Add the tables</source>
      <translation>Añadir las tablas</translation>
    </message>
    <message>
      <source>Add them all up</source>
      <translation>Sumarlas todas</translation>
    </message>
    <message>
      <source>Add this algorithm to the list</source>
      <translation>Añadir este algoritmo a la lista</translation>
    </message>
    <message>
      <source>Add this rule to the model</source>
      <translation>Añadir esta regla al modelo</translation>
    </message>
    <message>
      <source>Add this to the model, as one undo step</source>
      <translation>Añadir esto al modelo; se deshace en un solo paso</translation>
    </message>
    <message>
      <source>Add variable</source>
      <translation>Añadir variable</translation>
    </message>
    <message>
      <source>Add variables and soft constraints to see what each cut allows.</source>
      <translation>Añada variables y restricciones débiles para ver qué permite cada corte.</translation>
    </message>
    <message>
      <source>Add what was copied</source>
      <translation>Añadir lo copiado</translation>
    </message>
    <message>
      <source>Add {name} to a constraint</source>
      <translation>Añadir {name} a una restricción</translation>
    </message>
    <message>
      <source>Adds {amount}: {names}</source>
      <translation>Añade {amount}: {names}</translation>
    </message>
    <message>
      <source>After propagation:</source>
      <translation>Tras la propagación:</translation>
    </message>
    <message>
      <source>Agents act at once, and send nogoods to those that rank above them.</source>
      <translation>Los agentes actúan a la vez y envían nogoods a los de mayor rango.</translation>
    </message>
    <message>
      <source>Agents take turns with one assignment.</source>
      <translation>Los agentes se turnan con una sola asignación.</translation>
    </message>
    <message>
      <source>Aim</source>
      <translation>Sentido</translation>
    </message>
    <message>
      <source>Algorithm</source>
      <translation>Algoritmo</translation>
    </message>
    <message>
      <source>Algorithms</source>
      <translation>Algoritmos</translation>
    </message>
    <message>
      <source>All different</source>
      <translation>Todos distintos</translation>
    </message>
    <message>
      <source>All different, except</source>
      <translation>Todos distintos, salvo</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Todos los archivos</translation>
    </message>
    <message>
      <source>All found</source>
      <translation>Todas encontradas</translation>
    </message>
    <message>
      <source>All or nothing</source>
      <translation>Todo o nada</translation>
    </message>
    <message>
      <source>All solutions</source>
      <translation>Todas las soluciones</translation>
    </message>
    <message>
      <source>All together</source>
      <translation>Todo junto</translation>
    </message>
    <message>
      <source>Among the best solutions, prefer one whose next worst constraint bends least</source>
      <translation>Entre las mejores soluciones, preferir aquella cuya siguiente peor restricción ceda menos</translation>
    </message>
    <message>
      <source>An agent at a dead end raises its own priority.</source>
      <translation>Un agente sin salida eleva su propia prioridad.</translation>
    </message>
    <message>
      <source>An array is many variables with one domain</source>
      <translation>Un arreglo reúne muchas variables con un mismo dominio</translation>
    </message>
    <message>
      <source>An automaton accepts the items in turn.</source>
      <translation>Un autómata acepta los elementos uno tras otro.</translation>
    </message>
    <message>
      <source>Another relation that will do as well</source>
      <translation>Otra relación que también sirve</translation>
    </message>
    <message>
      <source>Answer the questions above to go on.</source>
      <translation>Responda las preguntas de arriba para seguir.</translation>
    </message>
    <message>
      <source>Applies the constraints on a single variable.</source>
      <translation>Aplica las restricciones sobre una sola variable.</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>Aplicar</translation>
    </message>
    <message>
      <source>Arc consistency</source>
      <translation>Consistencia de arcos</translation>
    </message>
    <message>
      <source>Arithmetic</source>
      <translation>Aritmética</translation>
    </message>
    <message>
      <source>Arrange</source>
      <translation>Organizar</translation>
    </message>
    <message>
      <source>Arranging the model…</source>
      <translation>Organizando el modelo…</translation>
    </message>
    <message>
      <source>Array</source>
      <translation>Arreglo</translation>
    </message>
    <message>
      <source>As for a day off</source>
      <translation>Como en un día libre</translation>
    </message>
    <message>
      <source>As in the domain</source>
      <translation>Como en el dominio</translation>
    </message>
    <message>
      <source>As in the model</source>
      <translation>Como en el modelo</translation>
    </message>
    <message>
      <source>As in the solver options</source>
      <translation>Como en las opciones</translation>
    </message>
    <message>
      <source>As the &amp;system</source>
      <translation>Como el &amp;sistema</translation>
    </message>
    <message>
      <source>Ask &amp;me what happens next</source>
      <translation>Preguntar&amp;me qué sigue</translation>
    </message>
    <message>
      <source>Assi&amp;gn</source>
      <translation>&amp;Asignar</translation>
    </message>
    <message>
      <source>Assign or split by hand</source>
      <translation>Asignar o dividir a mano</translation>
    </message>
    <message>
      <source>Assign {x} = {value}</source>
      <translation>Asignar {x} = {value}</translation>
    </message>
    <message>
      <source>Assigns every variable, and only then checks.</source>
      <translation>Asigna todas las variables y solo entonces comprueba.</translation>
    </message>
    <message>
      <source>Asynchronous backtracking</source>
      <translation>Vuelta atrás asíncrona</translation>
    </message>
    <message>
      <source>At least</source>
      <translation>Al menos</translation>
    </message>
    <message>
      <source>At least {solutions} at the cut {cut}</source>
      <translation>Al menos {solutions} con el corte {cut}</translation>
    </message>
    <message>
      <source>At least {solutions} with no cut</source>
      <translation>Al menos {solutions} sin corte</translation>
    </message>
    <message>
      <source>At most</source>
      <translation>A lo sumo</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automático</translation>
    </message>
    <message>
      <source>Away</source>
      <translation>Ausente</translation>
    </message>
    <message>
      <source>B</source>
      <translation>B</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Atrás</translation>
    </message>
    <message>
      <source>Back to your model</source>
      <translation>Volver a su modelo</translation>
    </message>
    <message>
      <source>Backjumping</source>
      <translation>Salto atrás</translation>
    </message>
    <message>
      <source>Backjumps, and remembers why it had to.</source>
      <translation>Salta atrás y recuerda por qué tuvo que hacerlo.</translation>
    </message>
    <message>
      <source>Backtracking</source>
      <translation>Vuelta atrás</translation>
    </message>
    <message>
      <source>Before each step, choose what you think will happen</source>
      <translation>Antes de cada paso, elija lo que cree que va a pasar</translation>
    </message>
    <message>
      <source>Best cost</source>
      <translation>Mejor costo</translation>
    </message>
    <message>
      <source>Best cost and proved bound</source>
      <translation>Mejor costo y cota</translation>
    </message>
    <message>
      <source>Best found so far: {best}, not proved best</source>
      <translation>La mejor hasta ahora: {best}; no está demostrado que sea óptima</translation>
    </message>
    <message>
      <source>Best lies in</source>
      <translation>Óptimo entre</translation>
    </message>
    <message>
      <source>Best possible</source>
      <translation>La mejor posible</translation>
    </message>
    <message>
      <source>Best possible, to the precision: {best}</source>
      <translation>La mejor posible, con esta precisión: {best}</translation>
    </message>
    <message>
      <source>Best possible: {best}</source>
      <translation>La mejor posible: {best}</translation>
    </message>
    <message>
      <source>Best probability</source>
      <translation>Mejor probabilidad</translation>
    </message>
    <message>
      <source>Best probability and proved bound</source>
      <translation>Mejor probabilidad y cota</translation>
    </message>
    <message>
      <source>Best solution</source>
      <translation>Mejor solución</translation>
    </message>
    <message>
      <source>Best to list</source>
      <translation>Cuántas mejores</translation>
    </message>
    <message>
      <source>Best valuation</source>
      <translation>Mejor valuación</translation>
    </message>
    <message>
      <source>Best valuation and proved bound</source>
      <translation>Mejor valuación y cota</translation>
    </message>
    <message>
      <source>Bin packing</source>
      <translation>Empaquetado</translation>
    </message>
    <message>
      <source>Binary</source>
      <translation>Binaria</translation>
    </message>
    <message>
      <source>Bins</source>
      <translation>Contenedores</translation>
    </message>
    <message>
      <source>Bisection</source>
      <translation>Bisección</translation>
    </message>
    <message>
      <source>Blue: waits in the queue. Thin grey: revised. Arrow: being revised. Dashed: soft.</source>
      <translation>Azul: en cola. Gris fino: revisado. Flecha: en revisión. A trazos: débil.</translation>
    </message>
    <message>
      <source>Board</source>
      <translation>Tablero</translation>
    </message>
    <message>
      <source>Bottleneck: none bends more</source>
      <translation>Cuello de botella: ninguna cede más</translation>
    </message>
    <message>
      <source>Bottom edges</source>
      <translation>Bordes inferiores</translation>
    </message>
    <message>
      <source>Bounds</source>
      <translation>Cotas</translation>
    </message>
    <message>
      <source>Bounds consistency</source>
      <translation>Consistencia de cotas</translation>
    </message>
    <message>
      <source>Bounds propagation</source>
      <translation>La propagación de cotas</translation>
    </message>
    <message>
      <source>Boxes</source>
      <translation>Cajas</translation>
    </message>
    <message>
      <source>Branch and bound</source>
      <translation>Ramificar y acotar</translation>
    </message>
    <message>
      <source>Branching</source>
      <translation>Ramificación</translation>
    </message>
    <message>
      <source>Break ties by leximin</source>
      <translation>Desempatar por leximin</translation>
    </message>
    <message>
      <source>Breaks a rule</source>
      <translation>Incumple una regla</translation>
    </message>
    <message>
      <source>Breeds the assignments that break the least.</source>
      <translation>Cruza las asignaciones que menos incumplen.</translation>
    </message>
    <message>
      <source>Bring the waived cases back</source>
      <translation>Restablecer los casos dispensados</translation>
    </message>
    <message>
      <source>By how far it is off</source>
      <translation>Según cuánto cede</translation>
    </message>
    <message>
      <source>C&amp;hart</source>
      <translation>&amp;Gráfica</translation>
    </message>
    <message>
      <source>CSV files</source>
      <translation>Archivos CSV</translation>
    </message>
    <message>
      <source>CSV with commas</source>
      <translation>CSV con comas</translation>
    </message>
    <message>
      <source>CSV with semicolons and decimal commas</source>
      <translation>CSV con punto y coma, y coma decimal</translation>
    </message>
    <message>
      <source>Calendar</source>
      <translation>Calendario</translation>
    </message>
    <message>
      <source>Calendars</source>
      <translation>Calendarios</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Cannot solve. {fault}</source>
      <translation>No se puede resolver. {fault}</translation>
    </message>
    <message>
      <source>Canvas</source>
      <translation>Lienzo</translation>
    </message>
    <message>
      <source>Capacity</source>
      <translation>Capacidad</translation>
    </message>
    <message>
      <source>Cardinality</source>
      <translation>Cardinalidad</translation>
    </message>
    <message>
      <source>Carries the conflicts back with it, so it can jump again.</source>
      <translation>Se lleva consigo los conflictos, para poder saltar otra vez.</translation>
    </message>
    <message>
      <source>Carry on</source>
      <translation>Continuar</translation>
    </message>
    <message>
      <source>Cell {cell}: {cause}</source>
      <translation>Celda {cell}: {cause}</translation>
    </message>
    <message>
      <source>Change nothing</source>
      <translation>No cambiar nada</translation>
    </message>
    <message>
      <source>Change the cut</source>
      <translation>Cambiar el corte</translation>
    </message>
    <message>
      <source>Change the dates</source>
      <translation>Cambiar las fechas</translation>
    </message>
    <message>
      <source>Change the goal</source>
      <translation>Cambiar la meta</translation>
    </message>
    <message>
      <source>Change the semiring</source>
      <translation>Cambiar el semianillo</translation>
    </message>
    <message>
      <source>Change what a column holds</source>
      <translation>Cambiar lo que contiene una columna</translation>
    </message>
    <message>
      <source>Change {x} to {value}</source>
      <translation>Cambiar {x} a {value}</translation>
    </message>
    <message>
      <source>Change “{field}”</source>
      <translation>Cambiar “{field}”</translation>
    </message>
    <message>
      <source>Changed</source>
      <translation>Cambiada</translation>
    </message>
    <message>
      <source>Check the plan in an exported workbook that somebody has edited</source>
      <translation>Comprobar el plan de un libro exportado que alguien ha editado</translation>
    </message>
    <message>
      <source>Checking the plan…</source>
      <translation>Comprobando el plan…</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>Comprobando…</translation>
    </message>
    <message>
      <source>Checks</source>
      <translation>Comprobaciones</translation>
    </message>
    <message>
      <source>Checks each new value against the earlier ones.</source>
      <translation>Comprueba cada valor nuevo contra los anteriores.</translation>
    </message>
    <message>
      <source>Choose</source>
      <translation>Elegir</translation>
    </message>
    <message>
      <source>Choose a workbook or CSV files, tick the rules, and solve</source>
      <translation>Elija un libro o archivos CSV, marque las reglas y resuelva</translation>
    </message>
    <message>
      <source>Choose files…</source>
      <translation>Elegir archivos…</translation>
    </message>
    <message>
      <source>Choose from the sentences that fit</source>
      <translation>Elegir entre las frases que encajan</translation>
    </message>
    <message>
      <source>Choose models</source>
      <translation>Elegir modelos</translation>
    </message>
    <message>
      <source>Choose semicolons if your spreadsheet writes 0,5 for a half</source>
      <translation>Elija punto y coma si su hoja de cálculo escribe los decimales con coma, como 0,5</translation>
    </message>
    <message>
      <source>Choose the data for {name}</source>
      <translation>Elegir los datos de {name}</translation>
    </message>
    <message>
      <source>Choose the file and write it</source>
      <translation>Elegir el archivo y escribirlo</translation>
    </message>
    <message>
      <source>Choose your spreadsheet</source>
      <translation>Elija su hoja de cálculo</translation>
    </message>
    <message>
      <source>Choose your workbook for this job</source>
      <translation>Elija su libro para este trabajo</translation>
    </message>
    <message>
      <source>Choose…</source>
      <translation>Elegir…</translation>
    </message>
    <message>
      <source>Chosen automatically</source>
      <translation>Automática</translation>
    </message>
    <message>
      <source>Circuit</source>
      <translation>Circuito</translation>
    </message>
    <message>
      <source>Classical</source>
      <translation>Clásico</translation>
    </message>
    <message>
      <source>Clear cells</source>
      <translation>Vaciar celdas</translation>
    </message>
    <message>
      <source>Clear the results</source>
      <translation>Borrar los resultados</translation>
    </message>
    <message>
      <source>Click a box to select it. Drag to pan, and scroll to zoom.</source>
      <translation>Haga clic en una caja para seleccionarla. Arrastre para desplazarse y use la rueda para acercar.</translation>
    </message>
    <message>
      <source>Click a node to go back to it. Drag to pan; the wheel zooms; 0 fits.</source>
      <translation>Haga clic en un nodo para volver a él. Arrastre para desplazar; la rueda acerca y aleja; 0 ajusta.</translation>
    </message>
    <message>
      <source>Click a node, or walk with the arrows, to see its domains. Double-click or Enter folds and unfolds. Drag to pan; the wheel, + and - zoom; 0 fits.</source>
      <translation>Haga clic en un nodo, o use las flechas, para ver sus dominios. Doble clic o Intro pliega y despliega. Arrastre para desplazarse; la rueda, + y - acercan o alejan; 0 ajusta.</translation>
    </message>
    <message>
      <source>Click a point to select its solution.</source>
      <translation>Haga clic en un punto para seleccionar su solución.</translation>
    </message>
    <message>
      <source>Click, or press Space in this column, to sort</source>
      <translation>Para ordenar, haga clic o pulse Espacio en esta columna</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Cerrar</translation>
    </message>
    <message>
      <source>Close Holgura</source>
      <translation>Cerrar Holgura</translation>
    </message>
    <message>
      <source>Close Holgura, and open this file again</source>
      <translation>Cerrar Holgura y volver a abrir este archivo</translation>
    </message>
    <message>
      <source>Close this report</source>
      <translation>Cerrar este informe</translation>
    </message>
    <message>
      <source>Close this window</source>
      <translation>Cerrar esta ventana</translation>
    </message>
    <message>
      <source>Closed on</source>
      <translation>Días de cierre</translation>
    </message>
    <message>
      <source>Closes in on a root quickly. Roots are certified with or without it</source>
      <translation>Se acerca rápido a una raíz. Las raíces se certifican con él o sin él</translation>
    </message>
    <message>
      <source>Cluster</source>
      <translation>Clúster</translation>
    </message>
    <message>
      <source>Co&amp;nstraint</source>
      <translation>&amp;Restricción</translation>
    </message>
    <message>
      <source>Column</source>
      <translation>Columna</translation>
    </message>
    <message>
      <source>Comes</source>
      <translation>Ocurre</translation>
    </message>
    <message>
      <source>Comma</source>
      <translation>Coma</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparar</translation>
    </message>
    <message>
      <source>Compares a calculation with a result.</source>
      <translation>Compara un cálculo con un resultado.</translation>
    </message>
    <message>
      <source>Compares a weighted sum with a total.</source>
      <translation>Compara una suma ponderada con un total.</translation>
    </message>
    <message>
      <source>Compares two values.</source>
      <translation>Compara dos valores.</translation>
    </message>
    <message>
      <source>Comparison</source>
      <translation>Comparación</translation>
    </message>
    <message>
      <source>Composition of events</source>
      <translation>Composición de eventos</translation>
    </message>
    <message>
      <source>Composition of intervals</source>
      <translation>Composición de intervalos</translation>
    </message>
    <message>
      <source>Conflict-based forward checking</source>
      <translation>Comprobación hacia adelante por conflictos</translation>
    </message>
    <message>
      <source>Conflict-directed backjumping</source>
      <translation>Salto atrás por conflictos (CBJ)</translation>
    </message>
    <message>
      <source>Conflict: “{rule}” is broken</source>
      <translation>Conflicto: se incumple “{rule}”</translation>
    </message>
    <message>
      <source>Constraint</source>
      <translation>Restricción</translation>
    </message>
    <message>
      <source>Constraints</source>
      <translation>Restricciones</translation>
    </message>
    <message>
      <source>Constraints in force</source>
      <translation>Restricciones vigentes</translation>
    </message>
    <message>
      <source>Constraints that the engine has merged share their failures equally</source>
      <translation>Las restricciones que el motor fusionó se reparten sus fallos por igual</translation>
    </message>
    <message>
      <source>Constraints, one a row</source>
      <translation>Restricciones, una por fila</translation>
    </message>
    <message>
      <source>Contracts by all the constraints at once, through linear programs</source>
      <translation>Contrae con todas las restricciones a la vez, mediante programas lineales</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>Copiar</translation>
    </message>
    <message>
      <source>Copy some cells in a spreadsheet first, with their headings.</source>
      <translation>Copie antes unas celdas en una hoja de cálculo, con sus encabezados.</translation>
    </message>
    <message>
      <source>Copy the report</source>
      <translation>Copiar el informe</translation>
    </message>
    <message>
      <source>Copy the selection and delete it</source>
      <translation>Copiar la selección y eliminarla</translation>
    </message>
    <message>
      <source>Copy the selection, with the constraints among its variables</source>
      <translation>Copiar la selección, con las restricciones entre sus variables</translation>
    </message>
    <message>
      <source>Copyright The Holgura authors. Use, change and share it under the MIT licence.</source>
      <translation>Copyright de los autores de Holgura. Puede usarlo, modificarlo y compartirlo bajo la licencia MIT.</translation>
    </message>
    <message>
      <source>Correct the marked field, then solve.</source>
      <translation>Corrija el campo marcado y luego resuelva.</translation>
    </message>
    <message>
      <source>Correct the model in the main window, and the lab will follow.</source>
      <translation>Corrija el modelo en la ventana principal y el laboratorio se actualizará.</translation>
    </message>
    <message>
      <source>Correct the model's faults first.</source>
      <translation>Corrija primero los errores del modelo.</translation>
    </message>
    <message>
      <source>Correct the model's faults to see the gaps.</source>
      <translation>Corrija los errores del modelo para ver los lapsos.</translation>
    </message>
    <message>
      <source>Correct the model's faults to see the relations.</source>
      <translation>Corrija los errores del modelo para ver las relaciones.</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Costo</translation>
    </message>
    <message>
      <source>Cost of a change</source>
      <translation>Costo de un cambio</translation>
    </message>
    <message>
      <source>Costs, preferences and trade-offs</source>
      <translation>Costos, preferencias y equilibrios</translation>
    </message>
    <message>
      <source>Count</source>
      <translation>Conteo</translation>
    </message>
    <message>
      <source>Count again with four times the time</source>
      <translation>Volver a contar con el cuádruple de tiempo</translation>
    </message>
    <message>
      <source>Count longer</source>
      <translation>Seguir contando</translation>
    </message>
    <message>
      <source>Count only some rows</source>
      <translation>Contar solo algunas filas</translation>
    </message>
    <message>
      <source>Count solutions</source>
      <translation>Contar soluciones</translation>
    </message>
    <message>
      <source>Count the next worst</source>
      <translation>Contar las siguientes</translation>
    </message>
    <message>
      <source>Counted from 1</source>
      <translation>Se cuenta desde 1</translation>
    </message>
    <message>
      <source>Counting keeps no solutions. To list them, choose “All solutions”.</source>
      <translation>Al contar no se conservan soluciones. Para verlas, elija “Todas las soluciones”.</translation>
    </message>
    <message>
      <source>Counting the solutions at each cut…</source>
      <translation>Contando las soluciones de cada corte…</translation>
    </message>
    <message>
      <source>Create</source>
      <translation>Crear</translation>
    </message>
    <message>
      <source>Critical path</source>
      <translation>Ruta crítica</translation>
    </message>
    <message>
      <source>Ctrl+Tab goes to the next page</source>
      <translation>Ctrl+Tab pasa a la página siguiente</translation>
    </message>
    <message>
      <source>Cu&amp;t</source>
      <translation>Cor&amp;tar</translation>
    </message>
    <message>
      <source>Cumulative</source>
      <translation>Acumulativa</translation>
    </message>
    <message>
      <source>Cut</source>
      <translation>Corte</translation>
    </message>
    <message>
      <source>Cut explorer</source>
      <translation>Explorar cortes</translation>
    </message>
    <message>
      <source>Cut precision</source>
      <translation>Precisión del corte</translation>
    </message>
    <message>
      <source>Cut: the highest {measure} allowed</source>
      <translation>Corte: tope de {measure}</translation>
    </message>
    <message>
      <source>Cut: the lowest {measure} allowed</source>
      <translation>Corte: mínimo de {measure}</translation>
    </message>
    <message>
      <source>Cut: {cause}</source>
      <translation>Corte: {cause}</translation>
    </message>
    <message>
      <source>Cuts</source>
      <translation>Cortes</translation>
    </message>
    <message>
      <source>D&amp;ecision</source>
      <translation>Dec&amp;isión</translation>
    </message>
    <message>
      <source>Data</source>
      <translation>Datos</translation>
    </message>
    <message>
      <source>Data: a list in each column</source>
      <translation>Datos: una lista por columna</translation>
    </message>
    <message>
      <source>Data: named constants</source>
      <translation>Datos: constantes con nombre</translation>
    </message>
    <message>
      <source>Data: one table</source>
      <translation>Datos: una tabla</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Fecha</translation>
    </message>
    <message>
      <source>Day</source>
      <translation>Día</translation>
    </message>
    <message>
      <source>Days</source>
      <translation>Días</translation>
    </message>
    <message>
      <source>De&amp;finition</source>
      <translation>De&amp;finición</translation>
    </message>
    <message>
      <source>Decision</source>
      <translation>Decisión</translation>
    </message>
    <message>
      <source>Decisions</source>
      <translation>Decisiones</translation>
    </message>
    <message>
      <source>Define it in the model's form. A penalty has one part for each of its factors.</source>
      <translation>Defínalo en el formulario del modelo. Una penalización tiene una parte por cada factor.</translation>
    </message>
    <message>
      <source>Definition</source>
      <translation>Definición</translation>
    </message>
    <message>
      <source>Definitions</source>
      <translation>Definiciones</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>Eliminar</translation>
    </message>
    <message>
      <source>Delete rows</source>
      <translation>Eliminar filas</translation>
    </message>
    <message>
      <source>Delete the column</source>
      <translation>Eliminar la columna</translation>
    </message>
    <message>
      <source>Delete the copy</source>
      <translation>Eliminar la copia</translation>
    </message>
    <message>
      <source>Delete the selected rows</source>
      <translation>Eliminar las filas seleccionadas</translation>
    </message>
    <message>
      <source>Delete the selection; a variable leaves an All different, and takes the rest along</source>
      <translation>Eliminar la selección; una variable sale de cada Todos distintos y se lleva sus demás restricciones</translation>
    </message>
    <message>
      <source>Demands</source>
      <translation>Demandas</translation>
    </message>
    <message>
      <source>Depot</source>
      <translation>Almacén</translation>
    </message>
    <message>
      <source>Describe the problem for the next reader</source>
      <translation>Describa el problema para quien lo lea después</translation>
    </message>
    <message>
      <source>Detect</source>
      <translation>Detectar</translation>
    </message>
    <message>
      <source>Dictionary order</source>
      <translation>Orden lexicográfico</translation>
    </message>
    <message>
      <source>Direct</source>
      <translation>Directo</translation>
    </message>
    <message>
      <source>Direct tightens the cut in one search; abstraction tries one cut after another</source>
      <translation>El método directo ajusta el corte en una sola búsqueda; la abstracción prueba un corte tras otro</translation>
    </message>
    <message>
      <source>Directional arc consistency</source>
      <translation>Consistencia de arcos direccional</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Descartar</translation>
    </message>
    <message>
      <source>Disjoint sets</source>
      <translation>Conjuntos disjuntos</translation>
    </message>
    <message>
      <source>Dismiss this message</source>
      <translation>Cerrar este mensaje</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Distancia</translation>
    </message>
    <message>
      <source>Do&amp;main</source>
      <translation>Do&amp;minio</translation>
    </message>
    <message>
      <source>Domain</source>
      <translation>Dominio</translation>
    </message>
    <message>
      <source>Domain propagation</source>
      <translation>La propagación de dominios</translation>
    </message>
    <message>
      <source>Domains</source>
      <translation>Dominios</translation>
    </message>
    <message>
      <source>Domains filtered</source>
      <translation>Dominios filtrados</translation>
    </message>
    <message>
      <source>Domains from the lowest up, each wholly below the next.</source>
      <translation>Dominios de menor a mayor, cada uno entero por debajo del siguiente.</translation>
    </message>
    <message>
      <source>Domains that take part: {listed}.</source>
      <translation>Dominios que intervienen: {listed}.</translation>
    </message>
    <message>
      <source>Double-click anywhere to add a variable.</source>
      <translation>Haga doble clic en cualquier lugar para añadir una variable.</translation>
    </message>
    <message>
      <source>Double-click to edit this constraint.</source>
      <translation>Haga doble clic para editar esta restricción.</translation>
    </message>
    <message>
      <source>Drag from a name to one above it to add or remove a line</source>
      <translation>Arrastre de un nombre a otro superior para añadir o quitar una línea</translation>
    </message>
    <message>
      <source>Drag from one variable to another to add a constraint.</source>
      <translation>Arrastre de una variable a otra para añadir una restricción.</translation>
    </message>
    <message>
      <source>Drag or use the arrows to pan; the wheel, + and - zoom; 0 fits</source>
      <translation>Arrastre o use las flechas para desplazarse; la rueda, + y - acercan o alejan; 0 ajusta</translation>
    </message>
    <message>
      <source>Drag the cut, or move it with the arrow keys. Counts marked ≥ were cut short. Above 100 solutions, heights are logarithmic.</source>
      <translation>Arrastre el corte o muévalo con las flechas. Los conteos con ≥ quedaron incompletos. Por encima de 100 soluciones, las alturas son logarítmicas.</translation>
    </message>
    <message>
      <source>Drag to a table to see the rules that fit</source>
      <translation>Arrastre hasta una tabla para ver las reglas que encajan</translation>
    </message>
    <message>
      <source>Drag to another variable to add a constraint, or onto a box to join it</source>
      <translation>Arrastre hasta otra variable para añadir una restricción, o hasta una caja para incluirla en ella</translation>
    </message>
    <message>
      <source>Draw a model in the main window, or open a sample.</source>
      <translation>Dibuje un modelo en la ventana principal o abra un ejemplo.</translation>
    </message>
    <message>
      <source>Draw a problem whose rules cannot all be met, and find the best compromise.</source>
      <translation>Dibuje un problema cuyas reglas no pueden cumplirse todas a la vez y encuentre el mejor término medio.</translation>
    </message>
    <message>
      <source>Draw and solve a small timetable, step by step</source>
      <translation>Dibujar y resolver un pequeño horario, paso a paso</translation>
    </message>
    <message>
      <source>Draw each subtree without a solution as one triangle</source>
      <translation>Dibujar como un triángulo cada subárbol sin solución</translation>
    </message>
    <message>
      <source>Draw the network too</source>
      <translation>Dibujar también la red</translation>
    </message>
    <message>
      <source>Draw the values as a board</source>
      <translation>Dibujar los valores en un tablero</translation>
    </message>
    <message>
      <source>Draws and solves problems whose rules cannot all be met.</source>
      <translation>Dibuja y resuelve problemas cuyas reglas no pueden cumplirse todas a la vez.</translation>
    </message>
    <message>
      <source>Dual</source>
      <translation>Dual</translation>
    </message>
    <message>
      <source>Dup&amp;licate</source>
      <translation>D&amp;uplicar</translation>
    </message>
    <message>
      <source>Duplicate</source>
      <translation>Duplicar</translation>
    </message>
    <message>
      <source>Duration</source>
      <translation>Duración</translation>
    </message>
    <message>
      <source>Durations</source>
      <translation>Duraciones</translation>
    </message>
    <message>
      <source>Dynamic degree</source>
      <translation>Grado dinámico</translation>
    </message>
    <message>
      <source>E&amp;xpand or collapse</source>
      <translation>E&amp;xpandir o contraer</translation>
    </message>
    <message>
      <source>E&amp;xplain</source>
      <translation>E&amp;xplicar</translation>
    </message>
    <message>
      <source>E&amp;xport the plan…</source>
      <translation>E&amp;xportar el plan…</translation>
    </message>
    <message>
      <source>Each box is narrowed and then halved, until it is decided or small.</source>
      <translation>Cada caja se reduce y se parte en dos, hasta que queda decidida o es pequeña.</translation>
    </message>
    <message>
      <source>Each cut that abstraction tried, with running totals</source>
      <translation>Cada corte que probó la abstracción, con totales acumulados</translation>
    </message>
    <message>
      <source>Each item names its bin, and no bin holds more than the capacity.</source>
      <translation>Cada elemento indica su contenedor, y ninguno supera la capacidad.</translation>
    </message>
    <message>
      <source>Each of the {n} roots is a fresh start.</source>
      <translation>Cada una de las {n} raíces es un reinicio.</translation>
    </message>
    <message>
      <source>Each of these occurs in some solution, and no other does</source>
      <translation>Todos estos se dan en alguna solución, y no hay otros</translation>
    </message>
    <message>
      <source>Each row is a</source>
      <translation>Cada fila es</translation>
    </message>
    <message>
      <source>Each step revises one constraint, and keeps only what can meet it.</source>
      <translation>Cada paso revisa una restricción y conserva solo lo que puede cumplirla.</translation>
    </message>
    <message>
      <source>Eager</source>
      <translation>Ávida</translation>
    </message>
    <message>
      <source>Earlier</source>
      <translation>Antes</translation>
    </message>
    <message>
      <source>Edit a cell</source>
      <translation>Editar una celda</translation>
    </message>
    <message>
      <source>Edit as a formula</source>
      <translation>Editar como fórmula</translation>
    </message>
    <message>
      <source>Edit in the form</source>
      <translation>Editar en el formulario</translation>
    </message>
    <message>
      <source>Edit the plan</source>
      <translation>Editar el plan</translation>
    </message>
    <message>
      <source>Element</source>
      <translation>Elemento</translation>
    </message>
    <message>
      <source>Encoding the model…</source>
      <translation>Codificando el modelo…</translation>
    </message>
    <message>
      <source>End</source>
      <translation>Fin</translation>
    </message>
    <message>
      <source>End states</source>
      <translation>Estados finales</translation>
    </message>
    <message>
      <source>Enter finds the next place</source>
      <translation>Intro busca la siguiente aparición</translation>
    </message>
    <message>
      <source>Equal to</source>
      <translation>Igual a</translation>
    </message>
    <message>
      <source>Equations on real numbers</source>
      <translation>Ecuaciones con números reales</translation>
    </message>
    <message>
      <source>Event</source>
      <translation>Evento</translation>
    </message>
    <message>
      <source>Every arc waits in the queue. Press Step to revise the first, click a constraint to revise it now, or click a value to assign it.</source>
      <translation>Todos los arcos esperan en la cola. Pulse Paso para revisar el primero, o haga clic en una restricción para revisarla o en un valor para asignarlo.</translation>
    </message>
    <message>
      <source>Every constraint holds in full.</source>
      <translation>Todas las restricciones se cumplen por completo.</translation>
    </message>
    <message>
      <source>Every constraint is within its tolerance; the valuation is {level}.</source>
      <translation>Todas las restricciones están dentro de su tolerancia; la valuación es {level}.</translation>
    </message>
    <message>
      <source>Every constraint must hold; penalties are ignored.</source>
      <translation>Toda restricción debe cumplirse; las penalizaciones se ignoran.</translation>
    </message>
    <message>
      <source>Every point of this box is a solution</source>
      <translation>Todo punto de esta caja es una solución</translation>
    </message>
    <message>
      <source>Every run is kept here with its settings. Solve, change something, solve again.</source>
      <translation>Aquí se conserva cada ejecución con sus opciones. Resuelva, cambie algo y resuelva de nuevo.</translation>
    </message>
    <message>
      <source>Every step so far. Choose one to go there.</source>
      <translation>Los pasos dados hasta ahora. Elija uno para ir a él.</translation>
    </message>
    <message>
      <source>Every variable</source>
      <translation>Todas las variables</translation>
    </message>
    <message>
      <source>Every view, with the totals</source>
      <translation>Todas las vistas, con los totales</translation>
    </message>
    <message>
      <source>Exact proofs only</source>
      <translation>Solo demostraciones exactas</translation>
    </message>
    <message>
      <source>Example…</source>
      <translation>Ejemplo…</translation>
    </message>
    <message>
      <source>Excel workbook (XLSX)</source>
      <translation>Libro de Excel (XLSX)</translation>
    </message>
    <message>
      <source>Except</source>
      <translation>Salvo</translation>
    </message>
    <message>
      <source>Export CSV…</source>
      <translation>Exportar CSV…</translation>
    </message>
    <message>
      <source>Export a picture</source>
      <translation>Exportar una imagen</translation>
    </message>
    <message>
      <source>Export every picture in the light theme's colours, whatever the window's are</source>
      <translation>Exportar las imágenes con los colores del tema claro, sea cual sea el de la ventana</translation>
    </message>
    <message>
      <source>Export pictures on &amp;white</source>
      <translation>Exportar imágenes con fondo &amp;blanco</translation>
    </message>
    <message>
      <source>Export solutions</source>
      <translation>Exportar soluciones</translation>
    </message>
    <message>
      <source>Export the &amp;canvas…</source>
      <translation>Exportar el &amp;lienzo…</translation>
    </message>
    <message>
      <source>Export the &amp;plots…</source>
      <translation>Exportar las grá&amp;ficas…</translation>
    </message>
    <message>
      <source>Export the comparison</source>
      <translation>Exportar la comparación</translation>
    </message>
    <message>
      <source>Export the mo&amp;del…</source>
      <translation>Exportar el &amp;modelo…</translation>
    </message>
    <message>
      <source>Export the model</source>
      <translation>Exportar el modelo</translation>
    </message>
    <message>
      <source>Export the plan</source>
      <translation>Exportar el plan</translation>
    </message>
    <message>
      <source>Exporting {name}…</source>
      <translation>Exportando {name}…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Exportar…</translation>
    </message>
    <message>
      <source>Extended forward checking</source>
      <translation>Comprobación extendida hacia adelante</translation>
    </message>
    <message>
      <source>Factors of your semiring</source>
      <translation>Factores de su semianillo</translation>
    </message>
    <message>
      <source>Failed on several constraints together, with these domains:</source>
      <translation>Falló en varias restricciones a la vez, con estos dominios:</translation>
    </message>
    <message>
      <source>Failed on {culprits}, with these domains:</source>
      <translation>Falló en {culprits}, con estos dominios:</translation>
    </message>
    <message>
      <source>Failures</source>
      <translation>Fallos</translation>
    </message>
    <message>
      <source>Fewest values (first-fail)</source>
      <translation>Menos valores (first-fail)</translation>
    </message>
    <message>
      <source>Filled: in the set. Dashed: may be in it. Struck out: not in it.</source>
      <translation>Relleno: está en el conjunto. A trazos: puede estar. Tachado: no está.</translation>
    </message>
    <message>
      <source>Find</source>
      <translation>Buscar</translation>
    </message>
    <message>
      <source>Find the Pareto front</source>
      <translation>Hallar el frente de Pareto</translation>
    </message>
    <message>
      <source>Find the best solution that keeps the pins and changes the fewest values</source>
      <translation>Buscar la mejor solución que respete los valores fijados y cambie lo menos posible</translation>
    </message>
    <message>
      <source>Find the nearest solution</source>
      <translation>Buscar la más cercana</translation>
    </message>
    <message>
      <source>Find the rules that forbid a value, or what it would take</source>
      <translation>Buscar las reglas que prohíben un valor, o lo que haría falta</translation>
    </message>
    <message>
      <source>Finished, but some constraints had too many tuples to revise.</source>
      <translation>Fin, aunque algunas restricciones tenían demasiadas tuplas para revisarlas.</translation>
    </message>
    <message>
      <source>Finished: the algorithm can remove nothing more.</source>
      <translation>Fin: el algoritmo no puede eliminar nada más.</translation>
    </message>
    <message>
      <source>Finished: the model has no solution at this cut.</source>
      <translation>Fin: el modelo no tiene solución con este corte.</translation>
    </message>
    <message>
      <source>Finished: the model has {n} solution.</source>
      <translation>Fin: el modelo tiene {n} solución.</translation>
    </message>
    <message>
      <source>Finished: the model has {n} solutions.</source>
      <translation>Fin: el modelo tiene {n} soluciones.</translation>
    </message>
    <message>
      <source>First</source>
      <translation>Primero</translation>
    </message>
    <message>
      <source>First cut</source>
      <translation>Primer corte</translation>
    </message>
    <message>
      <source>First date</source>
      <translation>Primera fecha</translation>
    </message>
    <message>
      <source>First day</source>
      <translation>Primer día</translation>
    </message>
    <message>
      <source>First ends</source>
      <translation>Fin del 1.º</translation>
    </message>
    <message>
      <source>First index</source>
      <translation>Primer índice</translation>
    </message>
    <message>
      <source>First objective</source>
      <translation>Primer objetivo</translation>
    </message>
    <message>
      <source>First solution</source>
      <translation>Primera solución</translation>
    </message>
    <message>
      <source>First starts</source>
      <translation>Inicio del 1.º</translation>
    </message>
    <message>
      <source>Fit the whole model on the canvas</source>
      <translation>Ajustar todo el modelo al lienzo</translation>
    </message>
    <message>
      <source>Five days of six periods</source>
      <translation>Cinco días de seis franjas</translation>
    </message>
    <message>
      <source>Fixed values only</source>
      <translation>Solo valores fijos</translation>
    </message>
    <message>
      <source>Following the successors visits everything once.</source>
      <translation>Al seguir los sucesores se visita todo una vez.</translation>
    </message>
    <message>
      <source>For a &amp;projector</source>
      <translation>Para &amp;proyector</translation>
    </message>
    <message>
      <source>For a sheet that lists variables, constraints or data for formulas</source>
      <translation>Para una hoja con variables, restricciones o datos para fórmulas</translation>
    </message>
    <message>
      <source>For combinations not listed: allowed, forbidden or a number</source>
      <translation>Para las combinaciones que no figuran: allowed, forbidden o un número</translation>
    </message>
    <message>
      <source>For contributors</source>
      <translation>Para colaboradores</translation>
    </message>
    <message>
      <source>For each</source>
      <translation>Para cada</translation>
    </message>
    <message>
      <source>For each item, the variable that names its bin</source>
      <translation>Para cada elemento, la variable que indica su contenedor</translation>
    </message>
    <message>
      <source>For programmers</source>
      <translation>Para programadores</translation>
    </message>
    <message>
      <source>For tables of people, tasks or places, to decide about in sentences</source>
      <translation>Para tablas de personas, tareas o lugares, sobre las que decidir con frases</translation>
    </message>
    <message>
      <source>Forbid pairs of {x} and {y}</source>
      <translation>Prohibir pares de {x} con {y}</translation>
    </message>
    <message>
      <source>Forbids pairs that no third variable goes with.</source>
      <translation>Prohíbe los pares incompatibles con una tercera variable.</translation>
    </message>
    <message>
      <source>Forbids the values of up to three variables that a further one cannot join.</source>
      <translation>Prohíbe los valores de hasta tres variables a los que otra más no puede unirse.</translation>
    </message>
    <message>
      <source>Forget the choices made by hand</source>
      <translation>Olvidar las elecciones hechas a mano</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Formato</translation>
    </message>
    <message>
      <source>Formula</source>
      <translation>Fórmula</translation>
    </message>
    <message>
      <source>Forward checking</source>
      <translation>Comprobación hacia adelante</translation>
    </message>
    <message>
      <source>Forward checking with CBJ</source>
      <translation>Comprobación hacia adelante con CBJ</translation>
    </message>
    <message>
      <source>Found</source>
      <translation>Encontrada</translation>
    </message>
    <message>
      <source>Four indices</source>
      <translation>Cuatro índices</translation>
    </message>
    <message>
      <source>Fourth index</source>
      <translation>Cuarto índice</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Desde</translation>
    </message>
    <message>
      <source>From a dead end, jumps to the latest variable in conflict.</source>
      <translation>Ante un callejón sin salida, salta a la última variable en conflicto.</translation>
    </message>
    <message>
      <source>From a spreadsheet to a rota on paper, step by step</source>
      <translation>De una hoja de cálculo a los turnos en papel, paso a paso</translation>
    </message>
    <message>
      <source>From {low} to {high}</source>
      <translation>De {low} a {high}</translation>
    </message>
    <message>
      <source>From {now} to {then}.</source>
      <translation>Pasa de {now} a {then}.</translation>
    </message>
    <message>
      <source>From {table}</source>
      <translation>De {table}</translation>
    </message>
    <message>
      <source>Fuzzy</source>
      <translation>Difuso</translation>
    </message>
    <message>
      <source>Gaps</source>
      <translation>Lapsos</translation>
    </message>
    <message>
      <source>Generate and test</source>
      <translation>Generar y comprobar</translation>
    </message>
    <message>
      <source>Genetic algorithm</source>
      <translation>Algoritmo genético</translation>
    </message>
    <message>
      <source>Give the whole window to the centre, or bring the panels back</source>
      <translation>Dar toda la ventana a la vista central, o recuperar los paneles</translation>
    </message>
    <message>
      <source>Give this answer ({key})</source>
      <translation>Dar esta respuesta ({key})</translation>
    </message>
    <message>
      <source>Give variables to other agents, as in x = 1, y = 1</source>
      <translation>Dar variables a otros agentes, como en x = 1, y = 1</translation>
    </message>
    <message>
      <source>Given by a table</source>
      <translation>Dada por una tabla</translation>
    </message>
    <message>
      <source>Gives all the selected variables this domain</source>
      <translation>Da este dominio a todas las variables seleccionadas</translation>
    </message>
    <message>
      <source>Gives each value support among the later variables, in one pass.</source>
      <translation>Deja, en una sola pasada, los valores con soporte en las variables posteriores.</translation>
    </message>
    <message>
      <source>Go back to the model and the settings of A. Undo returns to the present ones.</source>
      <translation>Volver al modelo y a las opciones de A. Deshacer recupera los actuales.</translation>
    </message>
    <message>
      <source>Go back to the plan as it is</source>
      <translation>Volver al plan tal como está</translation>
    </message>
    <message>
      <source>Go back to the tables as they were</source>
      <translation>Volver a las tablas como estaban</translation>
    </message>
    <message>
      <source>Go on</source>
      <translation>Seguir buscando</translation>
    </message>
    <message>
      <source>Go to any step</source>
      <translation>Ir a cualquier paso</translation>
    </message>
    <message>
      <source>Go to the faulty cell</source>
      <translation>Ir a la celda con el error</translation>
    </message>
    <message>
      <source>Go to the next solution or, if none, the next removal (Alt+Down)</source>
      <translation>Ir a la siguiente solución o, si no hay, al siguiente descarte (Alt+Abajo)</translation>
    </message>
    <message>
      <source>Go to the selection's form</source>
      <translation>Ir al formulario de la selección</translation>
    </message>
    <message>
      <source>Goal</source>
      <translation>Meta</translation>
    </message>
    <message>
      <source>Going up a tree, each operator gets its range. Going down, each operand keeps only what can give that range.</source>
      <translation>Al subir por el árbol, cada operador recibe su intervalo. Al bajar, cada operando conserva solo lo que puede dar ese intervalo.</translation>
    </message>
    <message>
      <source>Groups of options</source>
      <translation>Grupos de opciones</translation>
    </message>
    <message>
      <source>HC4, up and down each tree</source>
      <translation>HC4, subiendo y bajando por cada árbol</translation>
    </message>
    <message>
      <source>Hard: must hold</source>
      <translation>Fuerte: debe cumplirse</translation>
    </message>
    <message>
      <source>Hasse diagram</source>
      <translation>Diagrama de Hasse</translation>
    </message>
    <message>
      <source>Headings in &amp;row</source>
      <translation>&amp;Fila de encabezados</translation>
    </message>
    <message>
      <source>Heights</source>
      <translation>Alturas</translation>
    </message>
    <message>
      <source>Hide the lines on which A and B agree</source>
      <translation>Ocultar las líneas en que A y B coinciden</translation>
    </message>
    <message>
      <source>Highest value</source>
      <translation>Valor máximo</translation>
    </message>
    <message>
      <source>Hill climbing</source>
      <translation>Escalada</translation>
    </message>
    <message>
      <source>Holds</source>
      <translation>Contiene</translation>
    </message>
    <message>
      <source>Holds in full</source>
      <translation>Se cumple por completo</translation>
    </message>
    <message>
      <source>Holds: {why}</source>
      <translation>Se cumple: {why}</translation>
    </message>
    <message>
      <source>Holgura</source>
      <translation>Holgura</translation>
    </message>
    <message>
      <source>Holgura ended before “{title}” was saved. There is a copy from {time}.</source>
      <translation>Holgura se cerró sin guardar “{title}”. Hay una copia del {time}.</translation>
    </message>
    <message>
      <source>Holgura manual</source>
      <translation>Manual de Holgura</translation>
    </message>
    <message>
      <source>Holgura met an error of its own. Your model is still open, with its undo history. It is wise to save it now. The report below helps to mend the fault.</source>
      <translation>Holgura tuvo un error interno. Su modelo sigue abierto, con su historial de cambios. Conviene guardarlo ahora. El informe siguiente ayuda a corregir el error.</translation>
    </message>
    <message>
      <source>Holgura models</source>
      <translation>Modelos de Holgura</translation>
    </message>
    <message>
      <source>Holgura will be in English the next time you start it.</source>
      <translation>Holgura estará en español la próxima vez que lo inicie.</translation>
    </message>
    <message>
      <source>Holgura {version}</source>
      <translation>Holgura {version}</translation>
    </message>
    <message>
      <source>Holgura's engine</source>
      <translation>Motor de Holgura</translation>
    </message>
    <message>
      <source>How abstraction picks the next cut to try</source>
      <translation>Cómo elige la abstracción el siguiente corte</translation>
    </message>
    <message>
      <source>How far apart the events can be</source>
      <translation>Cuánto pueden distar los eventos</translation>
    </message>
    <message>
      <source>How fast to play</source>
      <translation>La velocidad de reproducción</translation>
    </message>
    <message>
      <source>How hard the solver reasons about this constraint. It changes only the speed.</source>
      <translation>Cuánto razona el motor sobre esta restricción. Solo cambia la velocidad.</translation>
    </message>
    <message>
      <source>How it works</source>
      <translation>Cómo funciona</translation>
    </message>
    <message>
      <source>How long after the chosen event each of the others can be</source>
      <translation>Cuánto después del evento elegido puede ocurrir cada uno de los demás</translation>
    </message>
    <message>
      <source>How many agents share the variables, in model order</source>
      <translation>Cuántos agentes se reparten las variables, en el orden del modelo</translation>
    </message>
    <message>
      <source>How many processor cores to use; the best solution of a large model gets all</source>
      <translation>Cuántos núcleos usar; la mejor solución de un modelo grande los usa todos</translation>
    </message>
    <message>
      <source>How many subscripts pick an element, as in x[i] or x[i, j]</source>
      <translation>Cuántos subíndices eligen un elemento, como en x[i] o x[i, j]</translation>
    </message>
    <message>
      <source>How often</source>
      <translation>Cuántas veces</translation>
    </message>
    <message>
      <source>How the constraints' levels make a valuation</source>
      <translation>Cómo se combinan los niveles de las restricciones en una valuación</translation>
    </message>
    <message>
      <source>How the domain is built</source>
      <translation>Cómo se construye el dominio</translation>
    </message>
    <message>
      <source>How the objectives trade off</source>
      <translation>Cuánto se pierde en un objetivo al ganar en otro</translation>
    </message>
    <message>
      <source>How the sets and ranges are narrowed</source>
      <translation>Cómo se reducen los conjuntos y los intervalos</translation>
    </message>
    <message>
      <source>How the two conditions are related</source>
      <translation>Cómo se relacionan las dos condiciones</translation>
    </message>
    <message>
      <source>How the two sides compare</source>
      <translation>Cómo se comparan los dos lados</translation>
    </message>
    <message>
      <source>How wide a box of real values may be, and how near the optimum is near enough</source>
      <translation>El ancho máximo de una caja de valores reales, y a qué distancia del óptimo basta con quedarse</translation>
    </message>
    <message>
      <source>How wide this variable's real values may be in a listed box</source>
      <translation>El ancho máximo de los valores reales de esta variable en una caja</translation>
    </message>
    <message>
      <source>If some variables are of interest, solutions list only those, each tuple once</source>
      <translation>Si hay variables de interés, las soluciones muestran solo esas, cada tupla una vez</translation>
    </message>
    <message>
      <source>If you do not save them, they will be lost.</source>
      <translation>Si no los guarda, se perderán.</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>Importar</translation>
    </message>
    <message>
      <source>Import {name}</source>
      <translation>Importar {name}</translation>
    </message>
    <message>
      <source>Importance</source>
      <translation>Importancia</translation>
    </message>
    <message>
      <source>Improve an objective step by step, or by halving its range</source>
      <translation>Mejorar un objetivo paso a paso, o partiendo su rango por la mitad</translation>
    </message>
    <message>
      <source>In the way:</source>
      <translation>Lo impide:</translation>
    </message>
    <message>
      <source>In the way: {rules}</source>
      <translation>Lo impiden: {rules}</translation>
    </message>
    <message>
      <source>In this plan nobody can be left out. Remove the row from the data instead.</source>
      <translation>En este plan nadie puede quedar fuera. Quite la fila de los datos.</translation>
    </message>
    <message>
      <source>Index</source>
      <translation>Índice</translation>
    </message>
    <message>
      <source>Index {n}</source>
      <translation>Índice {n}</translation>
    </message>
    <message>
      <source>Input order</source>
      <translation>Orden del modelo</translation>
    </message>
    <message>
      <source>Insert a row</source>
      <translation>Insertar una fila</translation>
    </message>
    <message>
      <source>Insert a row above</source>
      <translation>Insertar una fila encima</translation>
    </message>
    <message>
      <source>Interval Newton</source>
      <translation>Newton de intervalos</translation>
    </message>
    <message>
      <source>Into how many steps a continuous Pareto front is divided</source>
      <translation>En cuántos pasos se divide un frente de Pareto continuo</translation>
    </message>
    <message>
      <source>Inverse</source>
      <translation>Inversa</translation>
    </message>
    <message>
      <source>It covers no case, so it has no effect.</source>
      <translation>No abarca ningún caso, así que no tiene efecto.</translation>
    </message>
    <message>
      <source>It covers {n} case.</source>
      <translation>Abarca {n} caso.</translation>
    </message>
    <message>
      <source>It covers {n} cases.</source>
      <translation>Abarca {n} casos.</translation>
    </message>
    <message>
      <source>It has a last date</source>
      <translation>Tiene una última fecha</translation>
    </message>
    <message>
      <source>It has become a formula, and only keeps that formula's data up to date.</source>
      <translation>Se convirtió en una fórmula, y solo mantiene al día los datos de esa fórmula.</translation>
    </message>
    <message>
      <source>It has been edited here since.</source>
      <translation>Después se ha editado aquí.</translation>
    </message>
    <message>
      <source>It has {n} row.</source>
      <translation>Tiene {n} fila.</translation>
    </message>
    <message>
      <source>It has {n} rows.</source>
      <translation>Tiene {n} filas.</translation>
    </message>
    <message>
      <source>It holds</source>
      <translation>Contiene</translation>
    </message>
    <message>
      <source>It is a weekly average</source>
      <translation>Es un promedio semanal</translation>
    </message>
    <message>
      <source>It leads to the cost {figure}, or less.</source>
      <translation>Lleva al costo {figure}, o menos.</translation>
    </message>
    <message>
      <source>It leads to the cost {figure}.</source>
      <translation>Lleva al costo {figure}.</translation>
    </message>
    <message>
      <source>It leads to the valuation {figure}, or better.</source>
      <translation>Lleva a la valuación {figure}, o mejor.</translation>
    </message>
    <message>
      <source>It leads to the valuation {figure}.</source>
      <translation>Lleva a la valuación {figure}.</translation>
    </message>
    <message>
      <source>It may take values out of a set</source>
      <translation>Puede quitar valores de un conjunto</translation>
    </message>
    <message>
      <source>It may use other data, but no variables</source>
      <translation>Puede usar otros datos, pero ninguna variable</translation>
    </message>
    <message>
      <source>It runs on Python, Qt, HiGHS and other free software, each under its own licence.</source>
      <translation>Funciona con Python, Qt, HiGHS y otro software libre, cada uno con su propia licencia.</translation>
    </message>
    <message>
      <source>It will be revised again when one of its variables loses a value.</source>
      <translation>Se revisará de nuevo cuando una de sus variables pierda un valor.</translation>
    </message>
    <message>
      <source>Item</source>
      <translation>Elemento</translation>
    </message>
    <message>
      <source>Item i names the item that comes after i</source>
      <translation>El elemento i indica cuál viene después de i</translation>
    </message>
    <message>
      <source>Item i of one list is j exactly when item j of the other is i.</source>
      <translation>El elemento i de una lista es j justo cuando el elemento j de la otra es i.</translation>
    </message>
    <message>
      <source>Items</source>
      <translation>Elementos</translation>
    </message>
    <message>
      <source>Items for</source>
      <translation>Elementos para</translation>
    </message>
    <message>
      <source>Iterations</source>
      <translation>Iteraciones</translation>
    </message>
    <message>
      <source>Its numbers and columns can be changed once it is added.</source>
      <translation>Sus números y columnas se pueden cambiar después de añadirla.</translation>
    </message>
    <message>
      <source>Its table sets the level</source>
      <translation>Su tabla da el nivel</translation>
    </message>
    <message>
      <source>Its value order, or the engine's method</source>
      <translation>Su orden de valores, o el método del motor</translation>
    </message>
    <message>
      <source>Its variable order, or the engine's branching</source>
      <translation>Su orden de variables, o la ramificación del motor</translation>
    </message>
    <message>
      <source>Joins two conditions, such as x &gt; 3.</source>
      <translation>Une dos condiciones, como x &gt; 3.</translation>
    </message>
    <message>
      <source>Keep as A</source>
      <translation>Conservar como A</translation>
    </message>
    <message>
      <source>Keep only this value</source>
      <translation>Conservar solo este valor</translation>
    </message>
    <message>
      <source>Keep small bars visible beside very large ones</source>
      <translation>Mantener visibles las barras pequeñas junto a las muy grandes</translation>
    </message>
    <message>
      <source>Keep the days that are planned, and add the new ones</source>
      <translation>Conservar los días planificados y añadir los nuevos</translation>
    </message>
    <message>
      <source>Keep the solution as the plan</source>
      <translation>Guardar la solución como plan</translation>
    </message>
    <message>
      <source>Keep the solution being shown as A, then select another in the table</source>
      <translation>Conservar como A la solución mostrada, para luego seleccionar otra en la tabla</translation>
    </message>
    <message>
      <source>Keep the values after this one</source>
      <translation>Conservar los valores posteriores a este</translation>
    </message>
    <message>
      <source>Keep the worst level, and then raise the next worst, and so on</source>
      <translation>Mantener el peor nivel, subir después el siguiente peor, y así sucesivamente</translation>
    </message>
    <message>
      <source>Keep this value and those before it</source>
      <translation>Conservar este valor y los anteriores</translation>
    </message>
    <message>
      <source>Keeps a value between bounds read from others.</source>
      <translation>Mantiene un valor entre cotas tomadas de otros.</translation>
    </message>
    <message>
      <source>Keeps a value that failed at once out until the search goes back far enough.</source>
      <translation>Excluye un valor que falló de inmediato hasta que la búsqueda retroceda lo suficiente.</translation>
    </message>
    <message>
      <source>Keeps a value within a set.</source>
      <translation>Mantiene un valor dentro de un conjunto.</translation>
    </message>
    <message>
      <source>Keeps exactly the values that are in a solution.</source>
      <translation>Conserva exactamente los valores que están en alguna solución.</translation>
    </message>
    <message>
      <source>Keeps the values that every constraint supports.</source>
      <translation>Conserva los valores con soporte en todas las restricciones.</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Tipo</translation>
    </message>
    <message>
      <source>Largest</source>
      <translation>El mayor</translation>
    </message>
    <message>
      <source>Largest first</source>
      <translation>Primero la mayor</translation>
    </message>
    <message>
      <source>Last date</source>
      <translation>Última fecha</translation>
    </message>
    <message>
      <source>Later</source>
      <translation>Después</translation>
    </message>
    <message>
      <source>Lattice of names</source>
      <translation>Retículo de nombres</translation>
    </message>
    <message>
      <source>Lay the model out automatically</source>
      <translation>Disponer el modelo automáticamente</translation>
    </message>
    <message>
      <source>Learn the nogood {nogood}</source>
      <translation>Aprender el nogood {nogood}</translation>
    </message>
    <message>
      <source>Leave the days that are planned behind. Undo brings them back.</source>
      <translation>Dejar atrás los días planificados. Deshacer los recupera.</translation>
    </message>
    <message>
      <source>Leave the model as it is</source>
      <translation>Dejar el modelo como está</translation>
    </message>
    <message>
      <source>Leave the selected constraints out of solving, or take them back</source>
      <translation>Dejar fuera las restricciones seleccionadas al resolver, o volver a incluirlas</translation>
    </message>
    <message>
      <source>Leave this page</source>
      <translation>Salir de esta página</translation>
    </message>
    <message>
      <source>Left by path consistency</source>
      <translation>Tras la consistencia de caminos</translation>
    </message>
    <message>
      <source>Left edges</source>
      <translation>Bordes izquierdos</translation>
    </message>
    <message>
      <source>Left side</source>
      <translation>Lado izquierdo</translation>
    </message>
    <message>
      <source>Let MiniZinc and its IDE solve with Holgura</source>
      <translation>Permitir que MiniZinc y su IDE resuelvan con Holgura</translation>
    </message>
    <message>
      <source>Let this one case of the rule go, and replan. Undo takes it back.</source>
      <translation>Dispensar este caso de la regla y replanificar. Se puede deshacer.</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Nivel</translation>
    </message>
    <message>
      <source>Lexicographic product</source>
      <translation>Producto lexicográfico</translation>
    </message>
    <message>
      <source>Licences</source>
      <translation>Licencias</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>Límite</translation>
    </message>
    <message>
      <source>Limits how far apart two values are.</source>
      <translation>Limita la separación entre dos valores.</translation>
    </message>
    <message>
      <source>Limits how many different values the items take.</source>
      <translation>Limita cuántos valores distintos toman los elementos.</translation>
    </message>
    <message>
      <source>Limits how many elements a set has.</source>
      <translation>Limita cuántos elementos tiene un conjunto.</translation>
    </message>
    <message>
      <source>Limits how many items take one value.</source>
      <translation>Limita cuántos elementos toman un valor.</translation>
    </message>
    <message>
      <source>Limits how often each of several values is taken.</source>
      <translation>Limita cuántas veces se toma cada uno de varios valores.</translation>
    </message>
    <message>
      <source>Limits that bind:</source>
      <translation>Límites activos:</translation>
    </message>
    <message>
      <source>Linear relaxation</source>
      <translation>Relajación lineal</translation>
    </message>
    <message>
      <source>Linear sum</source>
      <translation>Suma lineal</translation>
    </message>
    <message>
      <source>List</source>
      <translation>Lista</translation>
    </message>
    <message>
      <source>List every best trade-off between the objectives, instead of taking them in order</source>
      <translation>Mostrar todos los equilibrios óptimos entre los objetivos, en lugar de atenderlos por orden</translation>
    </message>
    <message>
      <source>List every combination</source>
      <translation>Listar todas las combinaciones</translation>
    </message>
    <message>
      <source>List the result for each combination of arguments, instead of a formula</source>
      <translation>Dar el resultado de cada combinación de argumentos, en lugar de una fórmula</translation>
    </message>
    <message>
      <source>List the steps</source>
      <translation>Listar los pasos</translation>
    </message>
    <message>
      <source>List them</source>
      <translation>Listarlas</translation>
    </message>
    <message>
      <source>Listed names or numbers</source>
      <translation>Lista de nombres o números</translation>
    </message>
    <message>
      <source>Lock</source>
      <translation>Bloquear</translation>
    </message>
    <message>
      <source>Lock everything before</source>
      <translation>Bloquear todo lo anterior a</translation>
    </message>
    <message>
      <source>Lock everything before a day</source>
      <translation>Bloquear todo lo anterior a un día</translation>
    </message>
    <message>
      <source>Lock everything before {time}</source>
      <translation>Bloquear todo lo anterior a {time}</translation>
    </message>
    <message>
      <source>Lock the &amp;past…</source>
      <translation>Bloquear el pasad&amp;o…</translation>
    </message>
    <message>
      <source>Lock the column</source>
      <translation>Bloquear la columna</translation>
    </message>
    <message>
      <source>Lock the past</source>
      <translation>Bloquear el pasado</translation>
    </message>
    <message>
      <source>Lock the row</source>
      <translation>Bloquear la fila</translation>
    </message>
    <message>
      <source>Lock the selected cells, or unlock them</source>
      <translation>Bloquear las celdas seleccionadas, o desbloquearlas</translation>
    </message>
    <message>
      <source>Locked</source>
      <translation>Bloqueada</translation>
    </message>
    <message>
      <source>Logic</source>
      <translation>Lógica</translation>
    </message>
    <message>
      <source>Look closer</source>
      <translation>Ver más de cerca</translation>
    </message>
    <message>
      <source>Look longer</source>
      <translation>Seguir buscando</translation>
    </message>
    <message>
      <source>Looking for the constraints that collide…</source>
      <translation>Buscando las restricciones que chocan…</translation>
    </message>
    <message>
      <source>Looking for the nearest…</source>
      <translation>Buscando lo más cercano…</translation>
    </message>
    <message>
      <source>Looks a value up in a list by its position.</source>
      <translation>Busca un valor en una lista por su posición.</translation>
    </message>
    <message>
      <source>Looks ahead only until each future variable has one good value.</source>
      <translation>Se anticipa solo hasta que cada variable futura tiene un valor válido.</translation>
    </message>
    <message>
      <source>Looks ahead, and jumps back.</source>
      <translation>Mira adelante y salta atrás.</translation>
    </message>
    <message>
      <source>Loosest cut</source>
      <translation>Corte más laxo</translation>
    </message>
    <message>
      <source>Lower end</source>
      <translation>Cota inferior</translation>
    </message>
    <message>
      <source>Lower half</source>
      <translation>Mitad inferior</translation>
    </message>
    <message>
      <source>Lower the cut to {cut}</source>
      <translation>Bajar el corte a {cut}</translation>
    </message>
    <message>
      <source>Lowest value</source>
      <translation>Valor mínimo</translation>
    </message>
    <message>
      <source>Machines</source>
      <translation>Máquinas</translation>
    </message>
    <message>
      <source>Maintained arc consistency</source>
      <translation>Consistencia de arcos mantenida</translation>
    </message>
    <message>
      <source>Make a project from your own workbook</source>
      <translation>Crear un proyecto a partir de su propio libro</translation>
    </message>
    <message>
      <source>Make all text larger</source>
      <translation>Agrandar todo el texto</translation>
    </message>
    <message>
      <source>Make the model weighted, so that every bent rule adds to a cost</source>
      <translation>Hacer el modelo ponderado, para que cada regla que cede sume un costo</translation>
    </message>
    <message>
      <source>Make the project and solve it</source>
      <translation>Crear el proyecto y resolverlo</translation>
    </message>
    <message>
      <source>Make the project, and solve it later</source>
      <translation>Crear el proyecto, y resolverlo más tarde</translation>
    </message>
    <message>
      <source>Make the solution that is on screen the plan</source>
      <translation>Convertir en plan la solución que está en pantalla</translation>
    </message>
    <message>
      <source>Make this change and solve again. Undo takes it back.</source>
      <translation>Hacer este cambio y resolver de nuevo. Deshacer lo revierte.</translation>
    </message>
    <message>
      <source>Make this objective matter less</source>
      <translation>Dar menos importancia a este objetivo</translation>
    </message>
    <message>
      <source>Make this objective matter more</source>
      <translation>Dar más importancia a este objetivo</translation>
    </message>
    <message>
      <source>Make this the plan. Undo brings the earlier one back.</source>
      <translation>Convertir esto en el plan. Deshacer recupera el anterior.</translation>
    </message>
    <message>
      <source>Makes a family with a member per index, as in: i, j in 1..n where i &lt; j</source>
      <translation>Crea una familia con un miembro por índice, como en: i, j in 1..n where i &lt; j</translation>
    </message>
    <message>
      <source>Makes all the selected constraints hard or soft, except tables</source>
      <translation>Vuelve fuertes o débiles todas las restricciones seleccionadas, salvo las tablas</translation>
    </message>
    <message>
      <source>Makes the best move that undoes no recent one.</source>
      <translation>Hace el mejor movimiento que no deshaga uno reciente.</translation>
    </message>
    <message>
      <source>Makes the best repair; restarts when stuck.</source>
      <translation>Hace la mejor reparación; reinicia si se atasca.</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Manual</translation>
    </message>
    <message>
      <source>Map of the routes</source>
      <translation>Mapa de las rutas</translation>
    </message>
    <message>
      <source>Mark as unavailable</source>
      <translation>Marcar como no disponible</translation>
    </message>
    <message>
      <source>Mark someone as unavailable for a time</source>
      <translation>Marcar a alguien como no disponible por un tiempo</translation>
    </message>
    <message>
      <source>Marks each combination as allowed or forbidden, or gives its level or cost.</source>
      <translation>Marca cada combinación como permitida (allowed) o prohibida (forbidden), o da su nivel o costo.</translation>
    </message>
    <message>
      <source>Max-domain-size</source>
      <translation>Dominio máximo</translation>
    </message>
    <message>
      <source>Max-promise</source>
      <translation>Máxima promesa</translation>
    </message>
    <message>
      <source>Maximise</source>
      <translation>Maximizar</translation>
    </message>
    <message>
      <source>Maximum cardinality</source>
      <translation>Cardinalidad máxima</translation>
    </message>
    <message>
      <source>Maximum degree</source>
      <translation>Grado máximo</translation>
    </message>
    <message>
      <source>May be broken at cut {cut}.</source>
      <translation>Puede incumplirse con el corte {cut}.</translation>
    </message>
    <message>
      <source>May be broken.</source>
      <translation>Puede incumplirse.</translation>
    </message>
    <message>
      <source>May be off by any amount at cut {cut}.</source>
      <translation>Puede ceder sin límite con el corte {cut}.</translation>
    </message>
    <message>
      <source>May be off by any amount.</source>
      <translation>Puede ceder sin límite.</translation>
    </message>
    <message>
      <source>May be off by {least} to {most} at cut {cut}.</source>
      <translation>Puede ceder entre {least} y {most} con el corte {cut}.</translation>
    </message>
    <message>
      <source>May be off by {least} to {most}.</source>
      <translation>Puede ceder entre {least} y {most}.</translation>
    </message>
    <message>
      <source>May be off by {most} at cut {cut}.</source>
      <translation>Puede ceder hasta {most} con el corte {cut}.</translation>
    </message>
    <message>
      <source>May be off by {most}.</source>
      <translation>Puede ceder hasta {most}.</translation>
    </message>
    <message>
      <source>May be off by {room} at most</source>
      <translation>Puede ceder hasta {room}</translation>
    </message>
    <message>
      <source>May hold</source>
      <translation>Puede contener</translation>
    </message>
    <message>
      <source>Measure</source>
      <translation>Medida</translation>
    </message>
    <message>
      <source>Measure several algorithms on the model</source>
      <translation>Medir varios algoritmos con el modelo</translation>
    </message>
    <message>
      <source>Meet or join</source>
      <translation>Ínfimo o supremo</translation>
    </message>
    <message>
      <source>Members</source>
      <translation>Miembros</translation>
    </message>
    <message>
      <source>Mend the plan: keep what is locked, and change as little as is worth it</source>
      <translation>Arreglar el plan: respetar lo bloqueado y cambiar solo lo que valga la pena</translation>
    </message>
    <message>
      <source>Messages</source>
      <translation>Mensajes</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Método</translation>
    </message>
    <message>
      <source>Middle</source>
      <translation>El central</translation>
    </message>
    <message>
      <source>Min-conflicts</source>
      <translation>Mínimos conflictos</translation>
    </message>
    <message>
      <source>MiniZinc data</source>
      <translation>Datos de MiniZinc</translation>
    </message>
    <message>
      <source>MiniZinc models</source>
      <translation>Modelos de MiniZinc</translation>
    </message>
    <message>
      <source>MiniZinc now lists Holgura among its solvers. Delete {path} to undo this.</source>
      <translation>MiniZinc ya incluye a Holgura entre sus motores. Elimine {path} para deshacerlo.</translation>
    </message>
    <message>
      <source>Minimal domains</source>
      <translation>Dominios mínimos</translation>
    </message>
    <message>
      <source>Minimal forward checking</source>
      <translation>Comprobación mínima hacia adelante</translation>
    </message>
    <message>
      <source>Minimise</source>
      <translation>Minimizar</translation>
    </message>
    <message>
      <source>Minimum remaining values</source>
      <translation>Menos valores restantes</translation>
    </message>
    <message>
      <source>Minimum width</source>
      <translation>Anchura mínima</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modelo</translation>
    </message>
    <message>
      <source>Models</source>
      <translation>Modelos</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Más</translation>
    </message>
    <message>
      <source>Most conflicts (dom/wdeg)</source>
      <translation>Más conflictos (dom/wdeg)</translation>
    </message>
    <message>
      <source>Most constraints</source>
      <translation>Más restricciones</translation>
    </message>
    <message>
      <source>Most constraints, average</source>
      <translation>Más restricciones, promedio</translation>
    </message>
    <message>
      <source>Most constraints, highest</source>
      <translation>Más restricciones, máxima</translation>
    </message>
    <message>
      <source>Most constraints, soft</source>
      <translation>Más restricciones, débiles</translation>
    </message>
    <message>
      <source>Most effect (smear)</source>
      <translation>Mayor efecto (smear)</translation>
    </message>
    <message>
      <source>Move</source>
      <translation>Mover</translation>
    </message>
    <message>
      <source>Move in the plan</source>
      <translation>Mover en el plan</translation>
    </message>
    <message>
      <source>Move the cut</source>
      <translation>Mover el corte</translation>
    </message>
    <message>
      <source>Moves</source>
      <translation>Transiciones</translation>
    </message>
    <message>
      <source>Multiply it by the weeks that each case covers</source>
      <translation>Multiplicarlo por las semanas que abarca cada caso</translation>
    </message>
    <message>
      <source>Must</source>
      <translation>Obligatoria</translation>
    </message>
    <message>
      <source>Must be</source>
      <translation>Debe ser</translation>
    </message>
    <message>
      <source>Must come</source>
      <translation>Debe ir</translation>
    </message>
    <message>
      <source>Must hold</source>
      <translation>Debe contener</translation>
    </message>
    <message>
      <source>Must hold exactly</source>
      <translation>Debe cumplirse exactamente</translation>
    </message>
    <message>
      <source>Must hold exactly at cut {cut}.</source>
      <translation>Debe cumplirse exactamente con el corte {cut}.</translation>
    </message>
    <message>
      <source>Must hold exactly.</source>
      <translation>Debe cumplirse exactamente.</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>Names from the lowest up, with commas between them.</source>
      <translation>Nombres de menor a mayor, separados por comas.</translation>
    </message>
    <message>
      <source>Names, with commas between them, for what each use supplies</source>
      <translation>Los nombres de los argumentos, separados por comas</translation>
    </message>
    <message>
      <source>Network</source>
      <translation>Red</translation>
    </message>
    <message>
      <source>Never try a cut worse than this one</source>
      <translation>No probar nunca un corte peor que este</translation>
    </message>
    <message>
      <source>New from a spreads&amp;heet…</source>
      <translation>Nuevo desde una &amp;hoja de cálculo…</translation>
    </message>
    <message>
      <source>New model</source>
      <translation>Nuevo modelo</translation>
    </message>
    <message>
      <source>Next result</source>
      <translation>Siguiente resultado</translation>
    </message>
    <message>
      <source>No best solution: the objective improves without limit through {names}</source>
      <translation>No hay solución óptima: el objetivo mejora sin límite a través de {names}</translation>
    </message>
    <message>
      <source>No calendar</source>
      <translation>Sin calendario</translation>
    </message>
    <message>
      <source>No change is worth its cost. The plan stays as it is.</source>
      <translation>Ningún cambio compensa su costo. El plan queda como está.</translation>
    </message>
    <message>
      <source>No choice of values meets this constraint.</source>
      <translation>Ninguna combinación de valores cumple esta restricción.</translation>
    </message>
    <message>
      <source>No constraint has failed in this search.</source>
      <translation>Ninguna restricción falló en esta búsqueda.</translation>
    </message>
    <message>
      <source>No constraint is to blame: the cut is out of reach, or an objective is undefined.</source>
      <translation>No se debe a ninguna restricción: el corte es inalcanzable o hay un objetivo sin definir.</translation>
    </message>
    <message>
      <source>No cut has a solution. Solve, and the Why panel says why not.</source>
      <translation>Ningún corte tiene solución. Resuelva y el panel Por qué le dirá el motivo.</translation>
    </message>
    <message>
      <source>No element is in two of the sets.</source>
      <translation>Ningún elemento está en dos de los conjuntos.</translation>
    </message>
    <message>
      <source>No files yet</source>
      <translation>Aún no hay archivos</translation>
    </message>
    <message>
      <source>No headings</source>
      <translation>Sin encabezados</translation>
    </message>
    <message>
      <source>No node yet</source>
      <translation>Aún no hay nodos</translation>
    </message>
    <message>
      <source>No one constraint</source>
      <translation>Ninguna en particular</translation>
    </message>
    <message>
      <source>No other choice comes nearer.</source>
      <translation>Ninguna otra elección se acerca más.</translation>
    </message>
    <message>
      <source>No overlap</source>
      <translation>Sin solapamiento</translation>
    </message>
    <message>
      <source>No pair with {y} is left for them.</source>
      <translation>Ya no forman ningún par válido con {y}.</translation>
    </message>
    <message>
      <source>No plan has {cells}.</source>
      <translation>Ningún plan tiene {cells}.</translation>
    </message>
    <message>
      <source>No plan keeps the rules and the locks.</source>
      <translation>Ningún plan respeta las reglas y los bloqueos.</translation>
    </message>
    <message>
      <source>No recovery copy is being kept, so save often. {cause}</source>
      <translation>No se está guardando una copia de recuperación; guarde a menudo. {cause}</translation>
    </message>
    <message>
      <source>No relation holds in any solution.</source>
      <translation>Ninguna relación se cumple en ninguna solución.</translation>
    </message>
    <message>
      <source>No rule forbids it. These are the changes that it takes.</source>
      <translation>Ninguna regla lo prohíbe. Estos son los cambios que hacen falta.</translation>
    </message>
    <message>
      <source>No sentence fits: no column of this table names what is decided.</source>
      <translation>Ninguna frase encaja: ninguna columna de esta tabla nombra lo que se decide.</translation>
    </message>
    <message>
      <source>No sentence has these words. Here are all of them.</source>
      <translation>Ninguna frase tiene estas palabras. Aquí están todas.</translation>
    </message>
    <message>
      <source>No solution</source>
      <translation>Sin solución</translation>
    </message>
    <message>
      <source>No solution at the cut {cut}</source>
      <translation>Sin solución con el corte {cut}</translation>
    </message>
    <message>
      <source>No solution at this cut ({cut})</source>
      <translation>Sin solución con este corte ({cut})</translation>
    </message>
    <message>
      <source>No solution follows from your choices. Go back and choose otherwise.</source>
      <translation>Sus elecciones no llevan a ninguna solución. Retroceda y elija otra cosa.</translation>
    </message>
    <message>
      <source>No solution found so far, but there may be one</source>
      <translation>Todavía no se ha encontrado ninguna solución, pero puede haberla</translation>
    </message>
    <message>
      <source>No solution keeps these pins.</source>
      <translation>Ninguna solución respeta estos valores fijados.</translation>
    </message>
    <message>
      <source>No solution known at the cut {cut}</source>
      <translation>Ninguna solución conocida con el corte {cut}</translation>
    </message>
    <message>
      <source>No solution known with no cut</source>
      <translation>Ninguna solución conocida sin corte</translation>
    </message>
    <message>
      <source>No solution was found in the time, at any cut.</source>
      <translation>No dio tiempo a encontrar ninguna solución, con ningún corte.</translation>
    </message>
    <message>
      <source>No solution was found, but you can see what came nearest to one.</source>
      <translation>No se encontró ninguna solución, pero puede ver lo que más se acercó a una.</translation>
    </message>
    <message>
      <source>No solution with no cut</source>
      <translation>No hay solución ni siquiera sin corte</translation>
    </message>
    <message>
      <source>No solution: why not?</source>
      <translation>Sin solución: ¿por qué?</translation>
    </message>
    <message>
      <source>No two items are equal, once their offsets are added.</source>
      <translation>No hay dos elementos iguales, una vez sumados sus desfases.</translation>
    </message>
    <message>
      <source>No two rectangles overlap.</source>
      <translation>Ningún rectángulo se solapa con otro.</translation>
    </message>
    <message>
      <source>No two tasks run at the same time.</source>
      <translation>No hay dos tareas al mismo tiempo.</translation>
    </message>
    <message>
      <source>No value but this one is taken twice.</source>
      <translation>Ningún valor se repite, salvo este.</translation>
    </message>
    <message>
      <source>No value of {x} goes with them.</source>
      <translation>Ningún valor de {x} es compatible con ellos.</translation>
    </message>
    <message>
      <source>No value of {z} goes with {pairs}.</source>
      <translation>Ningún valor de {z} es compatible con {pairs}.</translation>
    </message>
    <message>
      <source>No: a single variable</source>
      <translation>No: una sola variable</translation>
    </message>
    <message>
      <source>Node consistency</source>
      <translation>Consistencia de nodos</translation>
    </message>
    <message>
      <source>Node {n}: {choice}</source>
      <translation>Nodo {n}: {choice}</translation>
    </message>
    <message>
      <source>Nodes</source>
      <translation>Nodos</translation>
    </message>
    <message>
      <source>Nogood learning</source>
      <translation>Aprendizaje de nogoods</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Nada</translation>
    </message>
    <message>
      <source>None found</source>
      <translation>Ninguna encontrada</translation>
    </message>
    <message>
      <source>Not every gap was settled.</source>
      <translation>No se determinaron todos los lapsos.</translation>
    </message>
    <message>
      <source>Not exported: {why}</source>
      <translation>No se exportó: {why}</translation>
    </message>
    <message>
      <source>Not planned yet</source>
      <translation>Aún sin planificar</translation>
    </message>
    <message>
      <source>Not run</source>
      <translation>Sin ejecutar</translation>
    </message>
    <message>
      <source>Noted. The plan needs no change for it.</source>
      <translation>Anotado. El plan no necesita cambios por ello.</translation>
    </message>
    <message>
      <source>Nothing</source>
      <translation>Nada</translation>
    </message>
    <message>
      <source>Nothing better was being found.</source>
      <translation>Ya no se encontraba nada mejor.</translation>
    </message>
    <message>
      <source>Nothing changed.</source>
      <translation>No ha cambiado nada.</translation>
    </message>
    <message>
      <source>Nothing here has this text.</source>
      <translation>Nada de aquí tiene este texto.</translation>
    </message>
    <message>
      <source>Nothing is drawn yet</source>
      <translation>Aún no hay nada dibujado</translation>
    </message>
    <message>
      <source>Nothing matches.</source>
      <translation>No hay coincidencias.</translation>
    </message>
    <message>
      <source>Nothing waits.</source>
      <translation>No hay nada en espera.</translation>
    </message>
    <message>
      <source>Nothing was pasted: the clipboard has {width} columns, but {room} fit here</source>
      <translation>No se pegó nada: el portapapeles tiene {width} columnas y aquí caben {room}</translation>
    </message>
    <message>
      <source>Nothing was pasted: {cause}</source>
      <translation>No se pegó nada: {cause}</translation>
    </message>
    <message>
      <source>Nothing: the algorithm has finished</source>
      <translation>Nada: el algoritmo ha terminado</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>Ahora</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Número</translation>
    </message>
    <message>
      <source>Number of values</source>
      <translation>Número de valores</translation>
    </message>
    <message>
      <source>Numbers, names or sets</source>
      <translation>Números, nombres o conjuntos</translation>
    </message>
    <message>
      <source>Objective</source>
      <translation>Objetivo</translation>
    </message>
    <message>
      <source>Objective {rank} of {count}. The valuation comes first, then these in order.</source>
      <translation>Objetivo {rank} de {count}. Primero cuenta la valuación, y luego estos en orden.</translation>
    </message>
    <message>
      <source>Objectives</source>
      <translation>Objetivos</translation>
    </message>
    <message>
      <source>Of interest</source>
      <translation>De interés</translation>
    </message>
    <message>
      <source>Off</source>
      <translation>Desactivado</translation>
    </message>
    <message>
      <source>Off by</source>
      <translation>Desviación</translation>
    </message>
    <message>
      <source>Off by {amount}</source>
      <translation>Cede {amount}</translation>
    </message>
    <message>
      <source>Off by {amount}: {why}</source>
      <translation>Cede {amount}: {why}</translation>
    </message>
    <message>
      <source>Offset</source>
      <translation>Desfase</translation>
    </message>
    <message>
      <source>Once</source>
      <translation>Una vez</translation>
    </message>
    <message>
      <source>One at a time</source>
      <translation>De una en una</translation>
    </message>
    <message>
      <source>One domain, whose order is turned upside down.</source>
      <translation>Un dominio, con el orden invertido.</translation>
    </message>
    <message>
      <source>One index</source>
      <translation>Un índice</translation>
    </message>
    <message>
      <source>One list comes before another, as words do in a dictionary.</source>
      <translation>Una lista precede a otra, como las palabras en un diccionario.</translation>
    </message>
    <message>
      <source>One more column per soft constraint</source>
      <translation>Una columna más por cada restricción débil</translation>
    </message>
    <message>
      <source>One number for all, or one for each with commas between them</source>
      <translation>Un número para todos, o uno para cada uno, separados por comas</translation>
    </message>
    <message>
      <source>One number, or a list with one a bin</source>
      <translation>Un número, o una lista con uno por contenedor</translation>
    </message>
    <message>
      <source>One number, or a table with a row for each task</source>
      <translation>Un número, o una tabla con una fila por tarea</translation>
    </message>
    <message>
      <source>One of</source>
      <translation>Uno de</translation>
    </message>
    <message>
      <source>One per variable</source>
      <translation>Uno por variable</translation>
    </message>
    <message>
      <source>One shift a day</source>
      <translation>Un turno al día</translation>
    </message>
    <message>
      <source>One value</source>
      <translation>Un valor</translation>
    </message>
    <message>
      <source>One vehicle</source>
      <translation>Un solo vehículo</translation>
    </message>
    <message>
      <source>Only the differences</source>
      <translation>Solo las diferencias</translation>
    </message>
    <message>
      <source>Only the tables</source>
      <translation>Solo las tablas</translation>
    </message>
    <message>
      <source>Only yes or no</source>
      <translation>Solo sí o no</translation>
    </message>
    <message>
      <source>Open &amp;recent</source>
      <translation>Abrir &amp;reciente</translation>
    </message>
    <message>
      <source>Open a model</source>
      <translation>Abrir un modelo</translation>
    </message>
    <message>
      <source>Open a sa&amp;mple</source>
      <translation>Abrir un e&amp;jemplo</translation>
    </message>
    <message>
      <source>Open it</source>
      <translation>Abrirlo</translation>
    </message>
    <message>
      <source>Open it in your spreadsheet program</source>
      <translation>Abrirlo en su programa de hojas de cálculo</translation>
    </message>
    <message>
      <source>Open the &amp;dual encoding</source>
      <translation>Abrir la codificación &amp;dual</translation>
    </message>
    <message>
      <source>Open the &amp;hidden-variable encoding</source>
      <translation>Abrir la codificación con variables &amp;ocultas</translation>
    </message>
    <message>
      <source>Open the copy</source>
      <translation>Abrir la copia</translation>
    </message>
    <message>
      <source>Open the rule</source>
      <translation>Abrir la regla</translation>
    </message>
    <message>
      <source>Opening {name}…</source>
      <translation>Abriendo {name}…</translation>
    </message>
    <message>
      <source>Opens as a copy.</source>
      <translation>Se abre como copia.</translation>
    </message>
    <message>
      <source>Open…</source>
      <translation>Abrir…</translation>
    </message>
    <message>
      <source>Operation</source>
      <translation>Operación</translation>
    </message>
    <message>
      <source>Optional. A condition for each task; one whose condition is false is left out.</source>
      <translation>Opcional. Una condición por tarea; si es falsa, la tarea no se hace.</translation>
    </message>
    <message>
      <source>Optional. With k in 1..n, the row q[k] is n items of this one constraint.</source>
      <translation>Opcional. Con k in 1..n, la fila q[k] equivale a n elementos de esta misma restricción.</translation>
    </message>
    <message>
      <source>Options</source>
      <translation>Opciones</translation>
    </message>
    <message>
      <source>Or else</source>
      <translation>O bien</translation>
    </message>
    <message>
      <source>Or none</source>
      <translation>O nada</translation>
    </message>
    <message>
      <source>Or say which job it is for. Each has an example workbook to fill in.</source>
      <translation>O diga para qué trabajo es. Cada uno tiene un libro de ejemplo para rellenar.</translation>
    </message>
    <message>
      <source>Ordered names</source>
      <translation>Nombres ordenados</translation>
    </message>
    <message>
      <source>Other list</source>
      <translation>Otra lista</translation>
    </message>
    <message>
      <source>Other sentences</source>
      <translation>Otras frases</translation>
    </message>
    <message>
      <source>Otherwise</source>
      <translation>Por defecto</translation>
    </message>
    <message>
      <source>Out of date: the model has changed since this run.</source>
      <translation>Desactualizado: el modelo cambió desde esta ejecución.</translation>
    </message>
    <message>
      <source>Out of moves. A solution may still exist.</source>
      <translation>Se agotaron los movimientos. Aún puede existir una solución.</translation>
    </message>
    <message>
      <source>Outline</source>
      <translation>Esquema</translation>
    </message>
    <message>
      <source>Overwrite</source>
      <translation>Sobrescribir</translation>
    </message>
    <message>
      <source>PDF</source>
      <translation>PDF</translation>
    </message>
    <message>
      <source>PNG picture</source>
      <translation>Imagen PNG</translation>
    </message>
    <message>
      <source>PNG pictures</source>
      <translation>Imágenes PNG</translation>
    </message>
    <message>
      <source>Parameters</source>
      <translation>Parámetros</translation>
    </message>
    <message>
      <source>Pareto front</source>
      <translation>Frente de Pareto</translation>
    </message>
    <message>
      <source>Part of the conflict that leaves the model without a solution</source>
      <translation>Parte del conflicto que deja al modelo sin solución</translation>
    </message>
    <message>
      <source>Part of the front.</source>
      <translation>Parte del frente.</translation>
    </message>
    <message>
      <source>Partial circuit</source>
      <translation>Circuito parcial</translation>
    </message>
    <message>
      <source>Partition</source>
      <translation>Partición</translation>
    </message>
    <message>
      <source>Paste</source>
      <translation>Pegar</translation>
    </message>
    <message>
      <source>Path consistency</source>
      <translation>Consistencia de caminos</translation>
    </message>
    <message>
      <source>Pattern (regular)</source>
      <translation>Patrón (regular)</translation>
    </message>
    <message>
      <source>Penalty</source>
      <translation>Penalización</translation>
    </message>
    <message>
      <source>Pessimistic</source>
      <translation>Pesimista</translation>
    </message>
    <message>
      <source>Pick from a list</source>
      <translation>Elegir de una lista</translation>
    </message>
    <message>
      <source>Pin</source>
      <translation>Fijar</translation>
    </message>
    <message>
      <source>Pin some values, or edit the model, then ask.</source>
      <translation>Fije algunos valores o edite el modelo, y luego busque.</translation>
    </message>
    <message>
      <source>Pin values, and find the nearest solution that keeps them</source>
      <translation>Fijar valores y hallar la solución más cercana que los respete</translation>
    </message>
    <message>
      <source>Pinned values</source>
      <translation>Valores fijados</translation>
    </message>
    <message>
      <source>Pins</source>
      <translation>Valores fijados</translation>
    </message>
    <message>
      <source>Places one interval against another, by one of Allen's 13 relations.</source>
      <translation>Sitúa un intervalo respecto de otro, con una de las 13 relaciones de Allen.</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Plan from {first} instead</source>
      <translation>Planificar desde el {first}</translation>
    </message>
    <message>
      <source>Plan until {last}</source>
      <translation>Planificar hasta el {last}</translation>
    </message>
    <message>
      <source>Play</source>
      <translation>Reproducir</translation>
    </message>
    <message>
      <source>Play or pause (F5)</source>
      <translation>Reproducir o pausar (F5)</translation>
    </message>
    <message>
      <source>Plots</source>
      <translation>Gráficas</translation>
    </message>
    <message>
      <source>Point</source>
      <translation>Punto</translation>
    </message>
    <message>
      <source>Point-domain-size</source>
      <translation>Dominio por puntos</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>Posición</translation>
    </message>
    <message>
      <source>Possible gaps</source>
      <translation>Lapsos posibles</translation>
    </message>
    <message>
      <source>Possible relations</source>
      <translation>Relaciones posibles</translation>
    </message>
    <message>
      <source>Precision</source>
      <translation>Precisión</translation>
    </message>
    <message>
      <source>Press Compare to run the algorithms listed above.</source>
      <translation>Pulse Comparar para ejecutar los algoritmos de la lista.</translation>
    </message>
    <message>
      <source>Press Search to draw the real engine's tree, up to {n} nodes.</source>
      <translation>Pulse Buscar para dibujar el árbol del motor real, hasta {n} nodos.</translation>
    </message>
    <message>
      <source>Press Solve (F5), and the solutions appear here.</source>
      <translation>Pulse Resolver (F5) y las soluciones aparecerán aquí.</translation>
    </message>
    <message>
      <source>Press Solve (F5). The best solution is then kept here as the plan.</source>
      <translation>Pulse Resolver (F5). La mejor solución se guarda aquí como plan.</translation>
    </message>
    <message>
      <source>Press Solve (F5). This panel then says which constraints bend, or which collide.</source>
      <translation>Pulse Resolver (F5) y este panel le dirá qué restricciones ceden o cuáles chocan entre sí.</translation>
    </message>
    <message>
      <source>Prin&amp;t…</source>
      <translation>Im&amp;primir…</translation>
    </message>
    <message>
      <source>Print the view that is on screen</source>
      <translation>Imprimir la vista que está en pantalla</translation>
    </message>
    <message>
      <source>Probabilistic</source>
      <translation>Probabilístico</translation>
    </message>
    <message>
      <source>Product</source>
      <translation>Producto</translation>
    </message>
    <message>
      <source>Progress</source>
      <translation>Progreso</translation>
    </message>
    <message>
      <source>Propagates fully after each assignment.</source>
      <translation>Propaga por completo tras cada asignación.</translation>
    </message>
    <message>
      <source>Propagating…</source>
      <translation>Propagando…</translation>
    </message>
    <message>
      <source>Propagation</source>
      <translation>Propagación</translation>
    </message>
    <message>
      <source>Propagation alone shows that there is no solution.</source>
      <translation>La propagación basta para mostrar que no hay solución.</translation>
    </message>
    <message>
      <source>Propagation rule</source>
      <translation>Regla de propagación</translation>
    </message>
    <message>
      <source>Propagation, a constraint at a time</source>
      <translation>Propagación, restricción a restricción</translation>
    </message>
    <message>
      <source>Pruned: it cannot reach the bound, or was ruled out before.</source>
      <translation>Podado: no puede alcanzar la cota, o ya se había descartado.</translation>
    </message>
    <message>
      <source>Put every panel back in its first place</source>
      <translation>Devolver cada panel a su sitio original</translation>
    </message>
    <message>
      <source>Put the formula that this sentence stands for in its place</source>
      <translation>Poner en su lugar la fórmula que esta frase representa</translation>
    </message>
    <message>
      <source>Put the panels away while the plan is in view</source>
      <translation>Ocultar los paneles mientras se ve el plan</translation>
    </message>
    <message>
      <source>Put the report on the clipboard</source>
      <translation>Poner el informe en el portapapeles</translation>
    </message>
    <message>
      <source>Put the solutions that this cut allows in the table</source>
      <translation>Mostrar en la tabla las soluciones que admite este corte</translation>
    </message>
    <message>
      <source>Put this name in the cell</source>
      <translation>Poner este nombre en la celda</translation>
    </message>
    <message>
      <source>Puzzles</source>
      <translation>Pasatiempos</translation>
    </message>
    <message>
      <source>Question every value, or only the least and the greatest</source>
      <translation>Examinar todos los valores, o solo el menor y el mayor</translation>
    </message>
    <message>
      <source>Questions only least and greatest values.</source>
      <translation>Examina solo el valor mínimo y el máximo.</translation>
    </message>
    <message>
      <source>Queue</source>
      <translation>Cola</translation>
    </message>
    <message>
      <source>Queue: {n} arc</source>
      <translation>Cola: {n} arco</translation>
    </message>
    <message>
      <source>Queue: {n} arcs</source>
      <translation>Cola: {n} arcos</translation>
    </message>
    <message>
      <source>Raise the cut to {cut}</source>
      <translation>Subir el corte a {cut}</translation>
    </message>
    <message>
      <source>Random</source>
      <translation>Al azar</translation>
    </message>
    <message>
      <source>Ranges with commas between them, such as 30..40, 60..90</source>
      <translation>Rangos separados por comas, como 30..40, 60..90</translation>
    </message>
    <message>
      <source>Re&amp;fresh the tables</source>
      <translation>Actuali&amp;zar las tablas</translation>
    </message>
    <message>
      <source>Re&amp;move the plan</source>
      <translation>&amp;Quitar el plan</translation>
    </message>
    <message>
      <source>Read &amp;back a workbook…</source>
      <translation>&amp;Volver a leer un libro…</translation>
    </message>
    <message>
      <source>Read as</source>
      <translation>Leer como</translation>
    </message>
    <message>
      <source>Read from {file}.</source>
      <translation>Se leyó de {file}.</translation>
    </message>
    <message>
      <source>Read it as tables…</source>
      <translation>Leerlo como tablas…</translation>
    </message>
    <message>
      <source>Read one sheet as items…</source>
      <translation>Leer una hoja como elementos…</translation>
    </message>
    <message>
      <source>Read the manual</source>
      <translation>Leer el manual: los tutoriales están en español, y el resto, en inglés</translation>
    </message>
    <message>
      <source>Read the manual (F1)</source>
      <translation>Leer el manual: los tutoriales están en español, y el resto, en inglés (F1)</translation>
    </message>
    <message>
      <source>Read the tables again from their workbook, and say what changed</source>
      <translation>Volver a leer las tablas de su libro, y decir qué ha cambiado</translation>
    </message>
    <message>
      <source>Reading {name}…</source>
      <translation>Leyendo {name}…</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Leyendo…</translation>
    </message>
    <message>
      <source>Real numbers</source>
      <translation>Números reales</translation>
    </message>
    <message>
      <source>Reals</source>
      <translation>Reales</translation>
    </message>
    <message>
      <source>Recent</source>
      <translation>Recientes</translation>
    </message>
    <message>
      <source>Recover</source>
      <translation>Recuperar</translation>
    </message>
    <message>
      <source>Rectangles apart</source>
      <translation>Rectángulos separados</translation>
    </message>
    <message>
      <source>Redo the edit</source>
      <translation>Rehacer el cambio</translation>
    </message>
    <message>
      <source>Refresh</source>
      <translation>Actualizar</translation>
    </message>
    <message>
      <source>Refuse a proof that rests on floating point; it may take longer</source>
      <translation>Rechazar una demostración que dependa de la coma flotante; puede tardar más</translation>
    </message>
    <message>
      <source>Refutes slices at the ends of each variable; adaptive does so while it pays</source>
      <translation>Refuta franjas en los extremos de cada variable; el adaptativo lo hace mientras compense</translation>
    </message>
    <message>
      <source>Register with &amp;MiniZinc</source>
      <translation>Registrar en &amp;MiniZinc</translation>
    </message>
    <message>
      <source>Relation</source>
      <translation>Relación</translation>
    </message>
    <message>
      <source>Relations</source>
      <translation>Relaciones</translation>
    </message>
    <message>
      <source>Reload</source>
      <translation>Recargar</translation>
    </message>
    <message>
      <source>Remembers whom each failed value blames, and jumps back.</source>
      <translation>Recuerda qué variables causaron cada fallo y salta atrás.</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Quitar</translation>
    </message>
    <message>
      <source>Remove every lock</source>
      <translation>Quitar todos los bloqueos</translation>
    </message>
    <message>
      <source>Remove every pin</source>
      <translation>Soltar todos los valores fijados</translation>
    </message>
    <message>
      <source>Remove rows</source>
      <translation>Quitar filas</translation>
    </message>
    <message>
      <source>Remove the plan</source>
      <translation>Quitar el plan</translation>
    </message>
    <message>
      <source>Remove the plan from the project. Undo brings it back.</source>
      <translation>Quitar el plan del proyecto. Deshacer lo recupera.</translation>
    </message>
    <message>
      <source>Remove this condition</source>
      <translation>Quitar esta condición</translation>
    </message>
    <message>
      <source>Remove this factor</source>
      <translation>Quitar este factor</translation>
    </message>
    <message>
      <source>Removes future values that clash with the new one.</source>
      <translation>Quita los valores futuros que chocan con el nuevo.</translation>
    </message>
    <message>
      <source>Rename the column</source>
      <translation>Renombrar la columna</translation>
    </message>
    <message>
      <source>Rename…</source>
      <translation>Renombrar…</translation>
    </message>
    <message>
      <source>Renaming rewrites every formula that uses this name</source>
      <translation>Al renombrar se reescriben todas las fórmulas que usan este nombre</translation>
    </message>
    <message>
      <source>Renaming rewrites every sentence and formula that uses this name</source>
      <translation>Al renombrar se reescriben todas las frases y fórmulas que usan este nombre</translation>
    </message>
    <message>
      <source>Reorder</source>
      <translation>Reordenar</translation>
    </message>
    <message>
      <source>Repeat for</source>
      <translation>Repetir para</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>Reemplazar</translation>
    </message>
    <message>
      <source>Replaces {amount}: {names}</source>
      <translation>Reemplaza {amount}: {names}</translation>
    </message>
    <message>
      <source>Replan</source>
      <translation>Replanificar</translation>
    </message>
    <message>
      <source>Replanned</source>
      <translation>Replanificado</translation>
    </message>
    <message>
      <source>Replanning…</source>
      <translation>Replanificando…</translation>
    </message>
    <message>
      <source>Restart now</source>
      <translation>Reiniciar ahora</translation>
    </message>
    <message>
      <source>Restore A's model</source>
      <translation>Restaurar el modelo de A</translation>
    </message>
    <message>
      <source>Restore an earlier model</source>
      <translation>Restaurar un modelo anterior</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <source>Right side</source>
      <translation>Lado derecho</translation>
    </message>
    <message>
      <source>Round robin</source>
      <translation>Por turnos</translation>
    </message>
    <message>
      <source>Row labels</source>
      <translation>Rótulos de fila</translation>
    </message>
    <message>
      <source>Rows</source>
      <translation>Filas</translation>
    </message>
    <message>
      <source>Rows above it are left out</source>
      <translation>Las filas anteriores se omiten</translation>
    </message>
    <message>
      <source>Rows are told by</source>
      <translation>Clave</translation>
    </message>
    <message>
      <source>Rows from data</source>
      <translation>Filas de los datos</translation>
    </message>
    <message>
      <source>Rows of the table</source>
      <translation>Filas de la tabla</translation>
    </message>
    <message>
      <source>Rule</source>
      <translation>Regla</translation>
    </message>
    <message>
      <source>Rules</source>
      <translation>Reglas</translation>
    </message>
    <message>
      <source>Run every listed algorithm (F5)</source>
      <translation>Ejecutar todos los algoritmos de la lista (F5)</translation>
    </message>
    <message>
      <source>Run {run}</source>
      <translation>Ejecución {run}</translation>
    </message>
    <message>
      <source>Run {run}, solution {n}</source>
      <translation>Ejecución {run}, solución {n}</translation>
    </message>
    <message>
      <source>Running tasks stay within a capacity.</source>
      <translation>Las tareas en curso no superan una capacidad.</translation>
    </message>
    <message>
      <source>Running the algorithm…</source>
      <translation>Ejecutando el algoritmo…</translation>
    </message>
    <message>
      <source>Running…</source>
      <translation>Ejecutando…</translation>
    </message>
    <message>
      <source>Runs if</source>
      <translation>Se hace si</translation>
    </message>
    <message>
      <source>S&amp;teps</source>
      <translation>&amp;Pasos</translation>
    </message>
    <message>
      <source>S&amp;top</source>
      <translation>&amp;Detener</translation>
    </message>
    <message>
      <source>S&amp;witch off or on</source>
      <translation>&amp;Activar o desactivar</translation>
    </message>
    <message>
      <source>SVG drawing</source>
      <translation>Dibujo SVG</translation>
    </message>
    <message>
      <source>SVG drawings</source>
      <translation>Dibujos SVG</translation>
    </message>
    <message>
      <source>Samples to start with</source>
      <translation>Ejemplos para empezar</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>Guardar</translation>
    </message>
    <message>
      <source>Save &amp;as…</source>
      <translation>Guardar &amp;como…</translation>
    </message>
    <message>
      <source>Save a drawing of this page as PNG or SVG</source>
      <translation>Guardar un dibujo de esta página como PNG o SVG</translation>
    </message>
    <message>
      <source>Save a made-up workbook to fill in, and try it</source>
      <translation>Guardar un libro inventado para rellenar, y probarlo</translation>
    </message>
    <message>
      <source>Save as…</source>
      <translation>Guardar como…</translation>
    </message>
    <message>
      <source>Save in another place</source>
      <translation>Guardar en otro lugar</translation>
    </message>
    <message>
      <source>Save the changes to “{title}”?</source>
      <translation>¿Desea guardar los cambios de “{title}”?</translation>
    </message>
    <message>
      <source>Save the drawing as PNG or SVG</source>
      <translation>Guardar el dibujo como PNG o SVG</translation>
    </message>
    <message>
      <source>Save the example workbook</source>
      <translation>Guardar el libro de ejemplo</translation>
    </message>
    <message>
      <source>Save the model</source>
      <translation>Guardar el modelo</translation>
    </message>
    <message>
      <source>Save the model in a new file</source>
      <translation>Guardar el modelo en un archivo nuevo</translation>
    </message>
    <message>
      <source>Save the plot as PNG or SVG</source>
      <translation>Guardar la gráfica como PNG o SVG</translation>
    </message>
    <message>
      <source>Save the plots as PNG or SVG</source>
      <translation>Guardar las gráficas como PNG o SVG</translation>
    </message>
    <message>
      <source>Save the table</source>
      <translation>Guardar la tabla</translation>
    </message>
    <message>
      <source>Say the rule in a few words</source>
      <translation>Diga la regla en pocas palabras</translation>
    </message>
    <message>
      <source>Say what is to be chosen for each row of a table</source>
      <translation>Decir qué hay que elegir para cada fila de una tabla</translation>
    </message>
    <message>
      <source>Says which of two events comes first.</source>
      <translation>Dice cuál de dos eventos ocurre antes.</translation>
    </message>
    <message>
      <source>Se&amp;parator</source>
      <translation>Se&amp;parador</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>Búsqueda</translation>
    </message>
    <message>
      <source>Search &amp;tree</source>
      <translation>Ár&amp;bol de búsqueda</translation>
    </message>
    <message>
      <source>Search again with four times the time</source>
      <translation>Volver a buscar con el cuádruple de tiempo</translation>
    </message>
    <message>
      <source>Search for {n} seconds, or until you stop it</source>
      <translation>Buscar durante {n} segundos, o hasta que lo detenga</translation>
    </message>
    <message>
      <source>Search nodes</source>
      <translation>Nodos de búsqueda</translation>
    </message>
    <message>
      <source>Search on from the best so far, and wait twice as long</source>
      <translation>Seguir buscando desde la mejor hasta ahora, y esperar el doble</translation>
    </message>
    <message>
      <source>Search the manual</source>
      <translation>Buscar en el manual</translation>
    </message>
    <message>
      <source>Search the model</source>
      <translation>Buscar en el modelo</translation>
    </message>
    <message>
      <source>Search the plan</source>
      <translation>Buscar en el plan</translation>
    </message>
    <message>
      <source>Search the variables</source>
      <translation>Buscar entre las variables</translation>
    </message>
    <message>
      <source>Search tree</source>
      <translation>Árbol de búsqueda</translation>
    </message>
    <message>
      <source>Searching…</source>
      <translation>Buscando…</translation>
    </message>
    <message>
      <source>Second</source>
      <translation>Segundo</translation>
    </message>
    <message>
      <source>Second ends</source>
      <translation>Fin del 2.º</translation>
    </message>
    <message>
      <source>Second index</source>
      <translation>Segundo índice</translation>
    </message>
    <message>
      <source>Second starts</source>
      <translation>Inicio del 2.º</translation>
    </message>
    <message>
      <source>Seconds</source>
      <translation>Segundos</translation>
    </message>
    <message>
      <source>See more</source>
      <translation>Ver más de lejos</translation>
    </message>
    <message>
      <source>See where the real engine searches and fails</source>
      <translation>Ver dónde busca y dónde falla el motor real</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Semilla</translation>
    </message>
    <message>
      <source>Select &amp;all</source>
      <translation>Seleccionar t&amp;odo</translation>
    </message>
    <message>
      <source>Select a variable or a constraint to edit it here.</source>
      <translation>Seleccione una variable o una restricción para editarla aquí.</translation>
    </message>
    <message>
      <source>Select the cells to lock first.</source>
      <translation>Seleccione primero las celdas que quiere bloquear.</translation>
    </message>
    <message>
      <source>Select the next item that has a fault</source>
      <translation>Seleccionar el siguiente elemento con un error</translation>
    </message>
    <message>
      <source>Select the whole model</source>
      <translation>Seleccionar todo el modelo</translation>
    </message>
    <message>
      <source>Selection</source>
      <translation>Selección</translation>
    </message>
    <message>
      <source>Semicolon</source>
      <translation>Punto y coma</translation>
    </message>
    <message>
      <source>Semiring</source>
      <translation>Semianillo</translation>
    </message>
    <message>
      <source>Sent to the printer</source>
      <translation>Enviado a la impresora</translation>
    </message>
    <message>
      <source>Sentences</source>
      <translation>Frases</translation>
    </message>
    <message>
      <source>Set operation</source>
      <translation>Operación de conjuntos</translation>
    </message>
    <message>
      <source>Set the cost of a change</source>
      <translation>Fijar el costo de un cambio</translation>
    </message>
    <message>
      <source>Set-up times</source>
      <translation>Preparación</translation>
    </message>
    <message>
      <source>Sets</source>
      <translation>Conjuntos</translation>
    </message>
    <message>
      <source>Sets and &amp;reals</source>
      <translation>Conjuntos y &amp;reales</translation>
    </message>
    <message>
      <source>Sets and reals</source>
      <translation>Conjuntos y reales</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Mostrar</translation>
    </message>
    <message>
      <source>Show &amp;what lies ahead</source>
      <translation>Mostrar lo &amp;que falta</translation>
    </message>
    <message>
      <source>Show only the rows with this text. Separate several by commas.</source>
      <translation>Mostrar solo las filas con este texto. Separe varios con comas.</translation>
    </message>
    <message>
      <source>Show only the variables whose name or value has these words</source>
      <translation>Mostrar solo las variables cuyo nombre o valor tiene estas palabras</translation>
    </message>
    <message>
      <source>Show or hide the members of the selected arrays and families</source>
      <translation>Mostrar u ocultar los miembros de los arreglos y las familias seleccionados</translation>
    </message>
    <message>
      <source>Show or hide the solver's options</source>
      <translation>Mostrar u ocultar las opciones del motor</translation>
    </message>
    <message>
      <source>Show the failures on the network, if it is small enough</source>
      <translation>Mostrar los fallos sobre la red, si no es demasiado grande</translation>
    </message>
    <message>
      <source>Show the file as it is now. Undo brings your version back.</source>
      <translation>Mostrar el archivo como está ahora. Deshacer recupera su versión.</translation>
    </message>
    <message>
      <source>Show the items that contain this text. Enter selects them all.</source>
      <translation>Mostrar los elementos que contienen este texto. Intro los selecciona todos.</translation>
    </message>
    <message>
      <source>Show the nearest</source>
      <translation>Mostrar lo más cercano</translation>
    </message>
    <message>
      <source>Show the samples and recent files</source>
      <translation>Mostrar los ejemplos y los archivos recientes</translation>
    </message>
    <message>
      <source>Show the sentences that have these words</source>
      <translation>Mostrar las frases que tienen estas palabras</translation>
    </message>
    <message>
      <source>Show the steps still to come, and how the run ends</source>
      <translation>Mostrar los pasos que faltan y cómo termina</translation>
    </message>
    <message>
      <source>Show the version and the licences</source>
      <translation>Mostrar la versión y las licencias</translation>
    </message>
    <message>
      <source>Show them as</source>
      <translation>Mostrar como</translation>
    </message>
    <message>
      <source>Shown on the canvas and in exports instead of the formula</source>
      <translation>Se muestra en el lienzo y en lo exportado en lugar de la fórmula</translation>
    </message>
    <message>
      <source>Simulated annealing</source>
      <translation>Recocido simulado</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>Tamaño</translation>
    </message>
    <message>
      <source>Size of a set</source>
      <translation>Tamaño de un conjunto</translation>
    </message>
    <message>
      <source>Sizes</source>
      <translation>Tamaños</translation>
    </message>
    <message>
      <source>Smallest</source>
      <translation>El menor</translation>
    </message>
    <message>
      <source>Smallest domain</source>
      <translation>Menor dominio</translation>
    </message>
    <message>
      <source>Smallest first</source>
      <translation>Primero la menor</translation>
    </message>
    <message>
      <source>So far</source>
      <translation>Hasta ahora</translation>
    </message>
    <message>
      <source>Soft, but its penalty of {penalty} leaves no room</source>
      <translation>Débil, pero su penalización de {penalty} no deja margen</translation>
    </message>
    <message>
      <source>Soft, with a penalty of {penalty}</source>
      <translation>Débil, con penalización de {penalty}</translation>
    </message>
    <message>
      <source>Soft: may bend</source>
      <translation>Débil: puede ceder</translation>
    </message>
    <message>
      <source>Soften “{name}”</source>
      <translation>Debilitar “{name}”</translation>
    </message>
    <message>
      <source>Solution: {all}</source>
      <translation>Solución: {all}</translation>
    </message>
    <message>
      <source>Solutions</source>
      <translation>Soluciones</translation>
    </message>
    <message>
      <source>Solutions appear here as they are found. Esc stops the search.</source>
      <translation>Las soluciones aparecen aquí a medida que se hallan. Esc detiene la búsqueda.</translation>
    </message>
    <message>
      <source>Solutions at each cut</source>
      <translation>Soluciones con cada corte</translation>
    </message>
    <message>
      <source>Solutions list only these variables, each tuple once with its best valuation</source>
      <translation>Las soluciones muestran solo estas variables, cada tupla una vez con su mejor valuación</translation>
    </message>
    <message>
      <source>Solve</source>
      <translation>Resolver</translation>
    </message>
    <message>
      <source>Solve a &amp;batch…</source>
      <translation>Resolver un &amp;lote…</translation>
    </message>
    <message>
      <source>Solve a batch</source>
      <translation>Resolver un lote</translation>
    </message>
    <message>
      <source>Solve again with more time.</source>
      <translation>Resuelva de nuevo con más tiempo.</translation>
    </message>
    <message>
      <source>Solve each model at each cut</source>
      <translation>Resolver cada modelo con cada corte</translation>
    </message>
    <message>
      <source>Solve first. Then pin values here, and see what else has to change.</source>
      <translation>Resuelva primero. Luego fije valores aquí y vea qué más tiene que cambiar.</translation>
    </message>
    <message>
      <source>Solve for the best solution with two objectives to see how they trade off.</source>
      <translation>Busque la mejor solución con dos objetivos para ver cuánto se pierde en uno al ganar en el otro.</translation>
    </message>
    <message>
      <source>Solve several models, or one at several cuts</source>
      <translation>Resolver varios modelos, o uno con varios cortes</translation>
    </message>
    <message>
      <source>Solve the model</source>
      <translation>Resolver el modelo</translation>
    </message>
    <message>
      <source>Solve these files instead</source>
      <translation>Resolver estos archivos en su lugar</translation>
    </message>
    <message>
      <source>Solve with the model's solver options, and draw the tree (F5)</source>
      <translation>Resolver con las opciones del modelo y dibujar el árbol (F5)</translation>
    </message>
    <message>
      <source>Solving…</source>
      <translation>Resolviendo…</translation>
    </message>
    <message>
      <source>Solving… Best so far: {best}</source>
      <translation>Resolviendo… La mejor hasta ahora: {best}</translation>
    </message>
    <message>
      <source>Solving… Found so far: {found}</source>
      <translation>Resolviendo… Hasta ahora: {found}</translation>
    </message>
    <message>
      <source>Some members may be broken at cut {cut}.</source>
      <translation>Algunos miembros pueden incumplirse con el corte {cut}.</translation>
    </message>
    <message>
      <source>Some members may be broken.</source>
      <translation>Algunos miembros pueden incumplirse.</translation>
    </message>
    <message>
      <source>Something went wrong</source>
      <translation>Algo salió mal</translation>
    </message>
    <message>
      <source>Sort</source>
      <translation>Ordenar</translation>
    </message>
    <message>
      <source>Sort by this column, rename it, or say what it holds</source>
      <translation>Ordenar por esta columna, renombrarla o decir qué contiene</translation>
    </message>
    <message>
      <source>Sort downward</source>
      <translation>Ordenar de mayor a menor</translation>
    </message>
    <message>
      <source>Sort upward</source>
      <translation>Ordenar de menor a mayor</translation>
    </message>
    <message>
      <source>Split {x}: set {removed} aside</source>
      <translation>Dividir {x}: apartar {removed}</translation>
    </message>
    <message>
      <source>Splitting</source>
      <translation>División</translation>
    </message>
    <message>
      <source>Splitting of boxes</source>
      <translation>División de cajas</translation>
    </message>
    <message>
      <source>Spreadsheets</source>
      <translation>Hojas de cálculo</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>Inicio</translation>
    </message>
    <message>
      <source>Start &amp;over</source>
      <translation>&amp;Reiniciar</translation>
    </message>
    <message>
      <source>Start an empty model</source>
      <translation>Empezar un modelo vacío</translation>
    </message>
    <message>
      <source>Start from random values</source>
      <translation>Empezar con valores al azar</translation>
    </message>
    <message>
      <source>Start from your spreadsheet…</source>
      <translation>Empezar con su hoja de cálculo…</translation>
    </message>
    <message>
      <source>Start from {name}</source>
      <translation>Empezar con {name}</translation>
    </message>
    <message>
      <source>Start state</source>
      <translation>Estado inicial</translation>
    </message>
    <message>
      <source>Start with an empty canvas</source>
      <translation>Empezar con un lienzo vacío</translation>
    </message>
    <message>
      <source>Starts</source>
      <translation>Inicios</translation>
    </message>
    <message>
      <source>States count from 1</source>
      <translation>Los estados se cuentan desde 1</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>Paso</translation>
    </message>
    <message>
      <source>Step through &amp;propagation</source>
      <translation>&amp;Propagación paso a paso</translation>
    </message>
    <message>
      <source>Step through two searches at once</source>
      <translation>Recorrer dos búsquedas a la vez, paso a paso</translation>
    </message>
    <message>
      <source>Step {n}</source>
      <translation>Paso {n}</translation>
    </message>
    <message>
      <source>Step {n} of {total}</source>
      <translation>Paso {n} de {total}</translation>
    </message>
    <message>
      <source>Steps of a front</source>
      <translation>Pasos del frente</translation>
    </message>
    <message>
      <source>Still {then}.</source>
      <translation>Se mantiene: {then}.</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Detener</translation>
    </message>
    <message>
      <source>Stop after this many seconds, and keep what was found</source>
      <translation>Detenerse tras estos segundos y conservar lo hallado</translation>
    </message>
    <message>
      <source>Stop comparing (Esc)</source>
      <translation>Detener la comparación (Esc)</translation>
    </message>
    <message>
      <source>Stop once nothing better has been found for this many seconds; 0 never stops</source>
      <translation>Parar cuando pasen estos segundos sin encontrar nada mejor; con 0 no para nunca</translation>
    </message>
    <message>
      <source>Stop once the best valuation is known to within this much</source>
      <translation>Detenerse al conocer la mejor valuación con este margen</translation>
    </message>
    <message>
      <source>Stop the search (Esc)</source>
      <translation>Detener la búsqueda (Esc)</translation>
    </message>
    <message>
      <source>Stop waiting, and change nothing</source>
      <translation>Dejar de esperar, sin cambiar nada</translation>
    </message>
    <message>
      <source>Stop when idle</source>
      <translation>Parar si no mejora</translation>
    </message>
    <message>
      <source>Stop, and close this window</source>
      <translation>Detener y cerrar esta ventana</translation>
    </message>
    <message>
      <source>Stop, and keep what was found</source>
      <translation>Detener y conservar lo hallado</translation>
    </message>
    <message>
      <source>Stopped at the drawing's limit; the search is unfinished.</source>
      <translation>Se llegó al límite del dibujo; la búsqueda no terminó.</translation>
    </message>
    <message>
      <source>Stopped before a plan was found. There may still be one.</source>
      <translation>Se detuvo antes de encontrar un plan. Aún puede haber uno.</translation>
    </message>
    <message>
      <source>Stopped before a solution was found. There may be one.</source>
      <translation>Se detuvo antes de hallar una solución. Puede que exista.</translation>
    </message>
    <message>
      <source>Stopped.</source>
      <translation>Detenido.</translation>
    </message>
    <message>
      <source>Strategy</source>
      <translation>Estrategia</translation>
    </message>
    <message>
      <source>Strength</source>
      <translation>Rigidez</translation>
    </message>
    <message>
      <source>Strings</source>
      <translation>Cadenas</translation>
    </message>
    <message>
      <source>Strong 4-consistency</source>
      <translation>4-consistencia fuerte</translation>
    </message>
    <message>
      <source>Subset or member</source>
      <translation>Subconjunto o pertenencia</translation>
    </message>
    <message>
      <source>Subtract the costs, and maximise</source>
      <translation>Restar los costos y maximizar</translation>
    </message>
    <message>
      <source>Successors</source>
      <translation>Sucesores</translation>
    </message>
    <message>
      <source>Suggested by your tables</source>
      <translation>Sugeridas por sus tablas</translation>
    </message>
    <message>
      <source>Sum</source>
      <translation>Suma</translation>
    </message>
    <message>
      <source>Survival</source>
      <translation>Supervivencia</translation>
    </message>
    <message>
      <source>Switch between the network and the plan</source>
      <translation>Alternar entre la red y el plan</translation>
    </message>
    <message>
      <source>Switch off</source>
      <translation>Desactivar</translation>
    </message>
    <message>
      <source>Switch off all of “{name}”</source>
      <translation>Desactivar toda la familia “{name}”</translation>
    </message>
    <message>
      <source>Switch off “{name}”</source>
      <translation>Desactivar “{name}”</translation>
    </message>
    <message>
      <source>Switch on</source>
      <translation>Activar</translation>
    </message>
    <message>
      <source>Switched on</source>
      <translation>Activada</translation>
    </message>
    <message>
      <source>Switches all the selected constraints on or off</source>
      <translation>Activa o desactiva todas las restricciones seleccionadas</translation>
    </message>
    <message>
      <source>Synchronous backtracking</source>
      <translation>Vuelta atrás síncrona</translation>
    </message>
    <message>
      <source>Tab</source>
      <translation>Tabulador</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabla</translation>
    </message>
    <message>
      <source>Table from the cli&amp;pboard</source>
      <translation>Tabla del &amp;portapapeles</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tablas</translation>
    </message>
    <message>
      <source>Tables and columns</source>
      <translation>Tablas y columnas</translation>
    </message>
    <message>
      <source>Tables of eight</source>
      <translation>Mesas de ocho</translation>
    </message>
    <message>
      <source>Tabu search</source>
      <translation>Búsqueda tabú</translation>
    </message>
    <message>
      <source>Take the chosen row off the list</source>
      <translation>Quitar de la lista la fila elegida</translation>
    </message>
    <message>
      <source>Take the deletion back</source>
      <translation>Recuperar lo eliminado</translation>
    </message>
    <message>
      <source>Takes</source>
      <translation>Dura</translation>
    </message>
    <message>
      <source>Tasks on the same machine follow one another, with set-up times between.</source>
      <translation>Las tareas de una misma máquina van una tras otra, con tiempos de preparación entre ellas.</translation>
    </message>
    <message>
      <source>Test</source>
      <translation>Condición</translation>
    </message>
    <message>
      <source>Text</source>
      <translation>Texto</translation>
    </message>
    <message>
      <source>Text si&amp;ze</source>
      <translation>Tama&amp;ño del texto</translation>
    </message>
    <message>
      <source>Text size</source>
      <translation>Tamaño del texto</translation>
    </message>
    <message>
      <source>Textbook &amp;algorithms</source>
      <translation>&amp;Algoritmos clásicos</translation>
    </message>
    <message>
      <source>That does not fit here: only the plan's own cells take text.</source>
      <translation>Eso no cabe aquí: solo las celdas del plan admiten texto.</translation>
    </message>
    <message>
      <source>That is if nothing else bends.</source>
      <translation>Siempre que no ceda ninguna otra.</translation>
    </message>
    <message>
      <source>That of the rows, a comma, that of the columns</source>
      <translation>La de las filas, una coma y la de las columnas</translation>
    </message>
    <message>
      <source>That value has already failed with {values}.</source>
      <translation>Ese valor ya falló con {values}.</translation>
    </message>
    <message>
      <source>That value has already failed, with no other variable to blame.</source>
      <translation>Ese valor ya falló, sin que otra variable tenga la culpa.</translation>
    </message>
    <message>
      <source>The Pareto front has {n} solution</source>
      <translation>El frente de Pareto tiene {n} solución</translation>
    </message>
    <message>
      <source>The Pareto front has {n} solutions</source>
      <translation>El frente de Pareto tiene {n} soluciones</translation>
    </message>
    <message>
      <source>The Spanish translation is model-written.</source>
      <translation>La traducción al español la escribió un modelo de lenguaje.</translation>
    </message>
    <message>
      <source>The Tables view has its cells.</source>
      <translation>Sus celdas están en la vista Tablas.</translation>
    </message>
    <message>
      <source>The Why panel shows which constraints collide, and offers ways out.</source>
      <translation>El panel Por qué muestra qué restricciones chocan y propone remedios.</translation>
    </message>
    <message>
      <source>The address of a Dask scheduler that you trust, or local for processes on this computer. It is not saved with the model.</source>
      <translation>La dirección de un planificador de Dask de su confianza, o local para usar procesos de este equipo. No se guarda con el modelo.</translation>
    </message>
    <message>
      <source>The algorithm to add</source>
      <translation>El algoritmo que se añade</translation>
    </message>
    <message>
      <source>The algorithm to watch</source>
      <translation>El algoritmo que se observa</translation>
    </message>
    <message>
      <source>The arcs that wait. Double-click one, or press Enter, to revise its constraint.</source>
      <translation>Los arcos en espera. Haga doble clic en uno, o pulse Intro, para revisar su restricción.</translation>
    </message>
    <message>
      <source>The arguments and then the result; the rest is undefined</source>
      <translation>Los argumentos y luego el resultado; el resto queda indefinido</translation>
    </message>
    <message>
      <source>The arrow keys pick a column, and Space sorts by it</source>
      <translation>Las flechas eligen una columna y la barra espaciadora ordena por ella</translation>
    </message>
    <message>
      <source>The assignment so far passes to the next variable.</source>
      <translation>La asignación parcial pasa a la siguiente variable.</translation>
    </message>
    <message>
      <source>The better of two levels (+)</source>
      <translation>El mejor de dos niveles (+)</translation>
    </message>
    <message>
      <source>The cells marked in red no longer work. Press Replan (F6) to mend the plan.</source>
      <translation>Las celdas marcadas en rojo ya no sirven. Pulse Replanificar (F6) para arreglar el plan.</translation>
    </message>
    <message>
      <source>The classical semiring ignores penalties: this constraint must hold.</source>
      <translation>El semianillo clásico ignora las penalizaciones: esta restricción debe cumplirse.</translation>
    </message>
    <message>
      <source>The clipboard holds no part of a model.</source>
      <translation>El portapapeles no contiene ninguna parte de un modelo.</translation>
    </message>
    <message>
      <source>The closest value above or below two others.</source>
      <translation>El valor más cercano por encima o por debajo de otros dos.</translation>
    </message>
    <message>
      <source>The column that says how long each takes</source>
      <translation>La columna que indica cuánto dura cada una</translation>
    </message>
    <message>
      <source>The columns that never repeat</source>
      <translation>Las columnas que nunca se repiten</translation>
    </message>
    <message>
      <source>The conflict lies among these {n} constraints. Some of them may play no part.</source>
      <translation>El conflicto está entre estas {n} restricciones. Puede que algunas no intervengan.</translation>
    </message>
    <message>
      <source>The constraints leave only {values}</source>
      <translation>Las restricciones solo dejan {values}</translation>
    </message>
    <message>
      <source>The constraints rule some values out. Expand the array to see which remain.</source>
      <translation>Las restricciones descartan algunos valores. Expanda el arreglo para ver cuáles quedan.</translation>
    </message>
    <message>
      <source>The constraints, and which of them wait to be revised</source>
      <translation>Las restricciones, y cuáles esperan su revisión</translation>
    </message>
    <message>
      <source>The cost of a change must not be negative.</source>
      <translation>El costo de un cambio no puede ser negativo.</translation>
    </message>
    <message>
      <source>The criterion that runs across the plot</source>
      <translation>El criterio del eje horizontal</translation>
    </message>
    <message>
      <source>The criterion that runs up the plot</source>
      <translation>El criterio del eje vertical</translation>
    </message>
    <message>
      <source>The cut is now the lowest valuation allowed, from 0 to 1.</source>
      <translation>El corte ahora es la menor valuación admitida, de 0 a 1.</translation>
    </message>
    <message>
      <source>The cut now limits the total cost.</source>
      <translation>El corte ahora limita el costo total.</translation>
    </message>
    <message>
      <source>The cut to try first</source>
      <translation>El corte que se prueba primero</translation>
    </message>
    <message>
      <source>The cuts to try, with spaces between them</source>
      <translation>Los cortes que se prueban, separados por espacios</translation>
    </message>
    <message>
      <source>The days of the week that count</source>
      <translation>Los días de la semana que cuentan</translation>
    </message>
    <message>
      <source>The domain of the result, which may differ from those of the parameters</source>
      <translation>El dominio del resultado, que puede diferir de los de los parámetros</translation>
    </message>
    <message>
      <source>The domains at the chosen node</source>
      <translation>Los dominios en el nodo elegido</translation>
    </message>
    <message>
      <source>The event from which the gaps are measured</source>
      <translation>El evento desde el que se miden los lapsos</translation>
    </message>
    <message>
      <source>The file &amp;holds</source>
      <translation>El archivo &amp;contiene</translation>
    </message>
    <message>
      <source>The file's first rows</source>
      <translation>Las primeras filas del archivo</translation>
    </message>
    <message>
      <source>The first row</source>
      <translation>La primera fila</translation>
    </message>
    <message>
      <source>The fittest of generation {n}</source>
      <translation>El más apto de la generación {n}</translation>
    </message>
    <message>
      <source>The formula that these fields make</source>
      <translation>La fórmula que resulta de estos campos</translation>
    </message>
    <message>
      <source>The front appears when the search ends.</source>
      <translation>El frente aparece al terminar la búsqueda.</translation>
    </message>
    <message>
      <source>The highest value, such as 2.5 or 2 * pi; inf for no limit</source>
      <translation>El valor máximo, como 2.5 o 2 * pi; inf si no hay límite</translation>
    </message>
    <message>
      <source>The highest value: a number, or the name of a constant</source>
      <translation>El valor máximo: un número o el nombre de una constante</translation>
    </message>
    <message>
      <source>The items match a row of a data table.</source>
      <translation>Los elementos coinciden con una fila de una tabla de datos.</translation>
    </message>
    <message>
      <source>The items that are not their own successors form one circuit.</source>
      <translation>Los elementos que no son su propio sucesor forman un solo circuito.</translation>
    </message>
    <message>
      <source>The job</source>
      <translation>El trabajo</translation>
    </message>
    <message>
      <source>The kept solution, to edit, replan and print</source>
      <translation>La solución guardada, para editar, replanificar e imprimir</translation>
    </message>
    <message>
      <source>The kind of constraint</source>
      <translation>El tipo de restricción</translation>
    </message>
    <message>
      <source>The lab stops here, before the algorithm's end: the run is too long to keep.</source>
      <translation>El laboratorio se detiene aquí, antes que el algoritmo: la ejecución es demasiado larga para conservarla.</translation>
    </message>
    <message>
      <source>The letters, then the longest length. Prefixes are lower.</source>
      <translation>Las letras y luego la longitud máxima. Los prefijos son menores.</translation>
    </message>
    <message>
      <source>The level of whatever the file leaves out</source>
      <translation>El nivel de lo que el archivo omita</translation>
    </message>
    <message>
      <source>The levels multiply to give the probability.</source>
      <translation>El producto de los niveles da la probabilidad.</translation>
    </message>
    <message>
      <source>The levels of your own semiring lie on no one scale, so there is no curve.</source>
      <translation>Los niveles de un semianillo propio no están en una sola escala, así que no hay curva.</translation>
    </message>
    <message>
      <source>The lowest level is the valuation.</source>
      <translation>El nivel más bajo es la valuación.</translation>
    </message>
    <message>
      <source>The lowest value, such as 0.5 or -pi; -inf for no limit</source>
      <translation>El valor mínimo, como 0.5 o -pi; -inf si no hay límite</translation>
    </message>
    <message>
      <source>The lowest value: a number, or the name of a constant</source>
      <translation>El valor mínimo: un número o el nombre de una constante</translation>
    </message>
    <message>
      <source>The manual's pages</source>
      <translation>Las páginas del manual</translation>
    </message>
    <message>
      <source>The model as it stands has no solution. See which constraints collide</source>
      <translation>Tal como está, el modelo no tiene solución. Vea qué restricciones chocan</translation>
    </message>
    <message>
      <source>The model has no constraints yet.</source>
      <translation>El modelo aún no tiene restricciones.</translation>
    </message>
    <message>
      <source>The model has no solution at this cut.</source>
      <translation>El modelo no tiene solución con este corte.</translation>
    </message>
    <message>
      <source>The model has no solution.</source>
      <translation>El modelo no tiene solución.</translation>
    </message>
    <message>
      <source>The model's description</source>
      <translation>La descripción del modelo</translation>
    </message>
    <message>
      <source>The name of the table, or of a single list</source>
      <translation>El nombre de la tabla, o de una lista única</translation>
    </message>
    <message>
      <source>The names of the levels, with commas between them</source>
      <translation>Los nombres de los niveles, separados por comas</translation>
    </message>
    <message>
      <source>The nearest attempt</source>
      <translation>El intento más cercano</translation>
    </message>
    <message>
      <source>The nearest to a solution</source>
      <translation>Lo más cercano a una solución</translation>
    </message>
    <message>
      <source>The new solution</source>
      <translation>La nueva solución</translation>
    </message>
    <message>
      <source>The number of solutions at each cut</source>
      <translation>El número de soluciones con cada corte</translation>
    </message>
    <message>
      <source>The numbers in tables are now costs, so 0 is best.</source>
      <translation>Los números de las tablas ahora son costos: 0 es lo mejor.</translation>
    </message>
    <message>
      <source>The numbers in tables are now levels from 0 to 1, so 1 is best.</source>
      <translation>Los números de las tablas ahora son niveles de 0 a 1: 1 es lo mejor.</translation>
    </message>
    <message>
      <source>The order in which solutions were found</source>
      <translation>El orden en que se hallaron las soluciones</translation>
    </message>
    <message>
      <source>The plan</source>
      <translation>El plan</translation>
    </message>
    <message>
      <source>The plan in {name} is the same as this one.</source>
      <translation>El plan de {name} es igual a este.</translation>
    </message>
    <message>
      <source>The plan includes this day</source>
      <translation>El plan incluye este día</translation>
    </message>
    <message>
      <source>The plan is kept. Correct the model's faults to see it again.</source>
      <translation>El plan sigue guardado. Corrija los errores del modelo para volver a verlo.</translation>
    </message>
    <message>
      <source>The plan is still being checked. Try again in a moment.</source>
      <translation>El plan aún se está comprobando. Inténtelo de nuevo en un momento.</translation>
    </message>
    <message>
      <source>The plan starts on this day</source>
      <translation>El plan empieza este día</translation>
    </message>
    <message>
      <source>The plan's days have no dates, and a calendar needs them</source>
      <translation>Los días del plan no tienen fechas, y un calendario las necesita</translation>
    </message>
    <message>
      <source>The precision was reached with {best}; the best lies from {low} to {high}</source>
      <translation>Se alcanzó la precisión con {best}; lo mejor está entre {low} y {high}</translation>
    </message>
    <message>
      <source>The queue is empty and each variable has one value: this is a solution.</source>
      <translation>La cola está vacía y cada variable tiene un valor: es una solución.</translation>
    </message>
    <message>
      <source>The queue is empty, but some arcs were too large to revise. Assign a variable.</source>
      <translation>La cola está vacía, pero algunos arcos eran demasiado grandes para revisarlos. Asigne una variable.</translation>
    </message>
    <message>
      <source>The queue is empty: propagation can do no more. Assign or split a variable.</source>
      <translation>La cola está vacía: la propagación no puede hacer más. Asigne o divida una variable.</translation>
    </message>
    <message>
      <source>The relations of time that can hold</source>
      <translation>Las relaciones temporales que pueden cumplirse</translation>
    </message>
    <message>
      <source>The relations to list</source>
      <translation>Las relaciones que se muestran</translation>
    </message>
    <message>
      <source>The rows are successive improvements, numbered as found.</source>
      <translation>Las filas son mejoras sucesivas, numeradas por orden de hallazgo.</translation>
    </message>
    <message>
      <source>The rows of each table</source>
      <translation>Las filas de cada tabla</translation>
    </message>
    <message>
      <source>The run failed</source>
      <translation>La ejecución falló</translation>
    </message>
    <message>
      <source>The same</source>
      <translation>Igual</translation>
    </message>
    <message>
      <source>The same for all</source>
      <translation>El mismo para todos</translation>
    </message>
    <message>
      <source>The same seed gives the same run</source>
      <translation>La misma semilla da la misma ejecución</translation>
    </message>
    <message>
      <source>The search stopped, as it had found nothing better for {time}. A better solution may still exist.</source>
      <translation>La búsqueda se detuvo porque llevaba {time} sin encontrar nada mejor. Aún puede existir una solución mejor.</translation>
    </message>
    <message>
      <source>The sender announces its value; the receiver checks its own.</source>
      <translation>El emisor anuncia su valor; el receptor comprueba el suyo.</translation>
    </message>
    <message>
      <source>The sender has no value left, so the receiver must change.</source>
      <translation>Al emisor no le quedan valores, así que el receptor debe cambiar.</translation>
    </message>
    <message>
      <source>The sets share out the elements of a whole.</source>
      <translation>Los conjuntos se reparten los elementos de un todo.</translation>
    </message>
    <message>
      <source>The solid line is the best found, and the dashed line the proved bound. The best possible lies in the shaded gap.</source>
      <translation>La línea continua es lo mejor hallado, y la de trazos, la cota demostrada. El óptimo está en la franja sombreada.</translation>
    </message>
    <message>
      <source>The solutions, plotted on two variables</source>
      <translation>Las soluciones, representadas sobre dos variables</translation>
    </message>
    <message>
      <source>The sort of values</source>
      <translation>La clase de valores</translation>
    </message>
    <message>
      <source>The states in which the items may end</source>
      <translation>Los estados en que pueden terminar los elementos</translation>
    </message>
    <message>
      <source>The subscripts that pick a value</source>
      <translation>Los subíndices que eligen un valor</translation>
    </message>
    <message>
      <source>The table holds the first {n}. Export writes all.</source>
      <translation>La tabla muestra las {n} primeras. Al exportar se escriben todas.</translation>
    </message>
    <message>
      <source>The table to choose from, the calendar of a start, or the vehicles of a route</source>
      <translation>La tabla de la que se elige, el calendario de un inicio o los vehículos de una ruta</translation>
    </message>
    <message>
      <source>The table's variables, with commas between them</source>
      <translation>Las variables de la tabla, separadas por comas</translation>
    </message>
    <message>
      <source>The tables are in. What is to be decided?</source>
      <translation>Ya están las tablas. ¿Qué hay que decidir?</translation>
    </message>
    <message>
      <source>The thicker a constraint, the more failures it caused.</source>
      <translation>Cuanto más gruesa es una restricción, más fallos causó.</translation>
    </message>
    <message>
      <source>The time from one event to another lies in one of several ranges.</source>
      <translation>El tiempo entre un evento y otro está en uno de varios rangos.</translation>
    </message>
    <message>
      <source>The time that each algorithm gets</source>
      <translation>El tiempo que se da a cada algoritmo</translation>
    </message>
    <message>
      <source>The time that each run gets</source>
      <translation>El tiempo que se da a cada ejecución</translation>
    </message>
    <message>
      <source>The tree of the constraint</source>
      <translation>El árbol de la restricción</translation>
    </message>
    <message>
      <source>The valuation and the search effort are plotted here.</source>
      <translation>Aquí se dibujan la valuación y el esfuerzo de la búsqueda.</translation>
    </message>
    <message>
      <source>The valuation is the offset less the costs, so that more is better</source>
      <translation>La valuación es el desfase menos los costos, de modo que más es mejor</translation>
    </message>
    <message>
      <source>The valuation of a solution that has no costs</source>
      <translation>La valuación de una solución sin costos</translation>
    </message>
    <message>
      <source>The value that may be repeated</source>
      <translation>El valor que puede repetirse</translation>
    </message>
    <message>
      <source>The value to assign, or to split at</source>
      <translation>El valor que se asigna, o por el que se divide</translation>
    </message>
    <message>
      <source>The value to count</source>
      <translation>El valor que se cuenta</translation>
    </message>
    <message>
      <source>The values of this domain, and their order</source>
      <translation>Los valores de este dominio y su orden</translation>
    </message>
    <message>
      <source>The values that broke the fewest constraints, and which those are</source>
      <translation>Los valores que incumplieron menos restricciones, y cuáles son</translation>
    </message>
    <message>
      <source>The values that this variable may take</source>
      <translation>Los valores que puede tomar esta variable</translation>
    </message>
    <message>
      <source>The variable on the horizontal axis</source>
      <translation>La variable del eje horizontal</translation>
    </message>
    <message>
      <source>The variable on the vertical axis</source>
      <translation>La variable del eje vertical</translation>
    </message>
    <message>
      <source>The variable that runs across the plot</source>
      <translation>La variable del eje horizontal</translation>
    </message>
    <message>
      <source>The variable that runs up the plot</source>
      <translation>La variable del eje vertical</translation>
    </message>
    <message>
      <source>The variable to assign or split</source>
      <translation>La variable que se asigna o se divide</translation>
    </message>
    <message>
      <source>The variables and constraints</source>
      <translation>Las variables y las restricciones</translation>
    </message>
    <message>
      <source>The variables in between have no part in the failure of {x}.</source>
      <translation>Las variables intermedias no intervienen en el fallo de {x}.</translation>
    </message>
    <message>
      <source>The violation is 1 when broken.</source>
      <translation>La violación es 1 si se incumple.</translation>
    </message>
    <message>
      <source>The violation is 1.</source>
      <translation>La violación es 1.</translation>
    </message>
    <message>
      <source>The violation is how far the worst placed end is out of place.</source>
      <translation>La violación es cuánto se desvía el extremo peor situado.</translation>
    </message>
    <message>
      <source>The violation is the distance to the nearest range.</source>
      <translation>La violación es la distancia al rango más cercano.</translation>
    </message>
    <message>
      <source>The violation is the fewest values to change.</source>
      <translation>La violación es el mínimo de valores que hay que cambiar.</translation>
    </message>
    <message>
      <source>The violation is the gap at the first difference.</source>
      <translation>La violación es la distancia en la primera diferencia.</translation>
    </message>
    <message>
      <source>The violation is the gap between the two sides.</source>
      <translation>La violación es la diferencia entre los dos lados.</translation>
    </message>
    <message>
      <source>The violation is the number of items whose partner does not point back.</source>
      <translation>La violación es el número de elementos cuya pareja no les corresponde.</translation>
    </message>
    <message>
      <source>The violation is the number of misplaced elements.</source>
      <translation>La violación es el número de elementos mal situados.</translation>
    </message>
    <message>
      <source>The violation is the number of pairs that clash.</source>
      <translation>La violación es el número de parejas que chocan.</translation>
    </message>
    <message>
      <source>The violation is the number of repeats.</source>
      <translation>La violación es el número de repeticiones.</translation>
    </message>
    <message>
      <source>The violation is the overload, summed over the bins.</source>
      <translation>La violación es la sobrecarga, sumada sobre los contenedores.</translation>
    </message>
    <message>
      <source>The violation is the overload, summed over time.</source>
      <translation>La violación es la sobrecarga, sumada en el tiempo.</translation>
    </message>
    <message>
      <source>The violation is the shortages plus the excesses.</source>
      <translation>La violación es lo que falta más lo que sobra.</translation>
    </message>
    <message>
      <source>The whole plan</source>
      <translation>Todo el plan</translation>
    </message>
    <message>
      <source>The worst valuation that a solution may have</source>
      <translation>El nivel de corte: la peor valuación que puede tener una solución</translation>
    </message>
    <message>
      <source>Their costs add up.</source>
      <translation>Sus costos se suman.</translation>
    </message>
    <message>
      <source>Their numbers</source>
      <translation>Su número</translation>
    </message>
    <message>
      <source>Then</source>
      <translation>Después</translation>
    </message>
    <message>
      <source>There are no more steps.</source>
      <translation>No quedan más pasos.</translation>
    </message>
    <message>
      <source>There is no solution, so no gap is possible.</source>
      <translation>No hay solución, así que ningún lapso es posible.</translation>
    </message>
    <message>
      <source>There is one choice for each of these</source>
      <translation>Hay una elección para cada uno de estos</translation>
    </message>
    <message>
      <source>There may be a better or nearer one.</source>
      <translation>Puede haber otra mejor o más cercana.</translation>
    </message>
    <message>
      <source>These ranges are not proved to hold a solution.</source>
      <translation>No está demostrado que estos rangos contengan una solución.</translation>
    </message>
    <message>
      <source>These values leave the sender none: one of them must change.</source>
      <translation>Estos valores no dejan ninguno al emisor: uno de ellos debe cambiar.</translation>
    </message>
    <message>
      <source>These {n} cannot all be kept. Without any one of them, the others can.</source>
      <translation>No se pueden cumplir las {n} a la vez. Sin una cualquiera de ellas, las demás sí.</translation>
    </message>
    <message>
      <source>These {n} constraints cannot all be met. Without any one of them, the others can.</source>
      <translation>Estas {n} restricciones no pueden cumplirse a la vez. Basta quitar una, la que sea, para que se cumplan las demás.</translation>
    </message>
    <message>
      <source>They belong to the model as it was when it was solved.</source>
      <translation>Corresponden al modelo tal como estaba al resolverlo.</translation>
    </message>
    <message>
      <source>Third index</source>
      <translation>Tercer índice</translation>
    </message>
    <message>
      <source>This becomes a rule. Replan then mends the plan with few changes.</source>
      <translation>Esto se convierte en una regla. Replanificar arregla después el plan con pocos cambios.</translation>
    </message>
    <message>
      <source>This box is proved to hold a solution</source>
      <translation>Está demostrado que esta caja contiene una solución</translation>
    </message>
    <message>
      <source>This breaks a rule</source>
      <translation>Esto incumple una regla</translation>
    </message>
    <message>
      <source>This breaks nothing</source>
      <translation>Esto no incumple nada</translation>
    </message>
    <message>
      <source>This breaks rules in {n} places</source>
      <translation>Esto incumple reglas en {n} sitios</translation>
    </message>
    <message>
      <source>This goes against a wish</source>
      <translation>Esto va contra un deseo</translation>
    </message>
    <message>
      <source>This is not a solution: it breaks {n} constraint.</source>
      <translation>Esto no es una solución: incumple {n} restricción.</translation>
    </message>
    <message>
      <source>This is not a solution: it breaks {n} constraints.</source>
      <translation>Esto no es una solución: incumple {n} restricciones.</translation>
    </message>
    <message>
      <source>This is not a solution: its valuation does not reach the cut.</source>
      <translation>Esto no es una solución: su valuación no alcanza el corte.</translation>
    </message>
    <message>
      <source>This is not the plan yet. Accept it or discard it first.</source>
      <translation>Esto aún no es el plan. Acéptelo o descártelo primero.</translation>
    </message>
    <message>
      <source>This mends a rule</source>
      <translation>Esto arregla una regla</translation>
    </message>
    <message>
      <source>This mends rules in {n} places</source>
      <translation>Esto arregla reglas en {n} sitios</translation>
    </message>
    <message>
      <source>This needs variables whose values make at most {n} combinations</source>
      <translation>Se necesitan variables cuyos valores formen a lo sumo {n} combinaciones</translation>
    </message>
    <message>
      <source>This plan has no days. Select cells or rows, and right-click to lock them.</source>
      <translation>Este plan no tiene días. Seleccione celdas o filas y bloquéelas con el botón derecho.</translation>
    </message>
    <message>
      <source>This rule cannot be kept.</source>
      <translation>Esta regla no se puede cumplir.</translation>
    </message>
    <message>
      <source>This soft constraint tolerates a violation of up to {n}.</source>
      <translation>Esta restricción débil tolera una violación de hasta {n}.</translation>
    </message>
    <message>
      <source>Threads</source>
      <translation>Hilos</translation>
    </message>
    <message>
      <source>Three indices</source>
      <translation>Tres índices</translation>
    </message>
    <message>
      <source>Tick the rules that apply. Click one to change its numbers, its columns or its importance.</source>
      <translation>Marque las reglas que se aplican. Pulse una para cambiar sus números, sus columnas o su importancia.</translation>
    </message>
    <message>
      <source>Tick to keep this value, or click beside the box to choose another.</source>
      <translation>Marque para conservar este valor, o haga clic junto a la casilla para elegir otro.</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Tiempo</translation>
    </message>
    <message>
      <source>Time limit</source>
      <translation>Tiempo límite</translation>
    </message>
    <message>
      <source>Time of day</source>
      <translation>Hora del día</translation>
    </message>
    <message>
      <source>Time ran out.</source>
      <translation>Se agotó el tiempo.</translation>
    </message>
    <message>
      <source>Time since</source>
      <translation>Tiempo desde</translation>
    </message>
    <message>
      <source>Time: gap</source>
      <translation>Tiempo: lapso</translation>
    </message>
    <message>
      <source>Time: intervals</source>
      <translation>Tiempo: intervalos</translation>
    </message>
    <message>
      <source>Time: intervals, either way</source>
      <translation>Tiempo: dos relaciones</translation>
    </message>
    <message>
      <source>Time: order of events</source>
      <translation>Tiempo: orden de eventos</translation>
    </message>
    <message>
      <source>Times</source>
      <translation>Veces</translation>
    </message>
    <message>
      <source>Timetables, rosters and plans</source>
      <translation>Horarios, turnos y planes</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Hasta</translation>
    </message>
    <message>
      <source>To let a constraint bend, choose the fuzzy or the weighted semiring.</source>
      <translation>Para que una restricción pueda ceder, elija el semianillo difuso o el ponderado.</translation>
    </message>
    <message>
      <source>Together, these {n} constraints bend past the cut. Each plays a part.</source>
      <translation>Entre todas, estas {n} restricciones ceden más de lo que permite el corte. Todas intervienen.</translation>
    </message>
    <message>
      <source>Toolbar</source>
      <translation>Barra de herramientas</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Total</translation>
    </message>
    <message>
      <source>Totals</source>
      <translation>Totales</translation>
    </message>
    <message>
      <source>True or false</source>
      <translation>Verdadero o falso</translation>
    </message>
    <message>
      <source>Try a smaller or simpler model here, or solve this one in the main window.</source>
      <translation>Pruebe aquí un modelo más pequeño o sencillo, o resuelva este en la ventana principal.</translation>
    </message>
    <message>
      <source>Trying ways out…</source>
      <translation>Probando remedios…</translation>
    </message>
    <message>
      <source>Tutorial</source>
      <translation>Tutorial</translation>
    </message>
    <message>
      <source>Tutorial for &amp;planners</source>
      <translation>Tutorial para &amp;planificar</translation>
    </message>
    <message>
      <source>Two indices</source>
      <translation>Dos índices</translation>
    </message>
    <message>
      <source>Two intervals stand in one or the other of two relations.</source>
      <translation>Dos intervalos guardan una u otra de dos relaciones.</translation>
    </message>
    <message>
      <source>Two levels combined (*)</source>
      <translation>Dos niveles combinados (*)</translation>
    </message>
    <message>
      <source>Two searches &amp;side by side</source>
      <translation>Dos búsquedas &amp;lado a lado</translation>
    </message>
    <message>
      <source>Two sets make a third.</source>
      <translation>Dos conjuntos forman un tercero.</translation>
    </message>
    <message>
      <source>Two solutions or earlier runs side by side</source>
      <translation>Dos soluciones o ejecuciones anteriores, lado a lado</translation>
    </message>
    <message>
      <source>Type in a cell, or drag it to move or swap. Right-click for what else it could be, to lock it, or to mark someone unavailable.</source>
      <translation>Escriba en una celda, o arrástrela para moverla o intercambiarla. Con el botón derecho verá qué más podría ser, y podrá bloquearla o marcar a alguien como no disponible.</translation>
    </message>
    <message>
      <source>Type in the last row to add an item; Ctrl+Delete removes one</source>
      <translation>Escriba en la última fila para añadir un elemento; Ctrl+Supr quita uno</translation>
    </message>
    <message>
      <source>Type names and pairs such as a &lt; b, or drag from a name to one that is above it.</source>
      <translation>Escriba nombres y pares como a &lt; b, o arrastre de un nombre a otro superior.</translation>
    </message>
    <message>
      <source>Type values, or paste them from a spreadsheet</source>
      <translation>Escriba valores o péguelos de una hoja de cálculo</translation>
    </message>
    <message>
      <source>Typed formula</source>
      <translation>Fórmula escrita</translation>
    </message>
    <message>
      <source>Unavailable</source>
      <translation>No disponible</translation>
    </message>
    <message>
      <source>Unbounded</source>
      <translation>No acotado</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Deshacer</translation>
    </message>
    <message>
      <source>Undo the last edit</source>
      <translation>Deshacer el último cambio</translation>
    </message>
    <message>
      <source>Undone: {step}</source>
      <translation>Se deshizo: {step}</translation>
    </message>
    <message>
      <source>Unlock</source>
      <translation>Desbloquear</translation>
    </message>
    <message>
      <source>Unlock &amp;everything</source>
      <translation>Desbloquear &amp;todo</translation>
    </message>
    <message>
      <source>Unlock the column</source>
      <translation>Desbloquear la columna</translation>
    </message>
    <message>
      <source>Unlock the row</source>
      <translation>Desbloquear la fila</translation>
    </message>
    <message>
      <source>Unlock these, and replan</source>
      <translation>Desbloquear estas y replanificar</translation>
    </message>
    <message>
      <source>Unpin all</source>
      <translation>Soltar todo</translation>
    </message>
    <message>
      <source>Untitled</source>
      <translation>Sin título</translation>
    </message>
    <message>
      <source>Upper end</source>
      <translation>Cota superior</translation>
    </message>
    <message>
      <source>Upper half</source>
      <translation>Mitad superior</translation>
    </message>
    <message>
      <source>Use the whole window</source>
      <translation>Usar toda la ventana</translation>
    </message>
    <message>
      <source>Use “{name}”</source>
      <translation>Usar “{name}”</translation>
    </message>
    <message>
      <source>Using Holgura</source>
      <translation>Uso de Holgura</translation>
    </message>
    <message>
      <source>Val&amp;ues</source>
      <translation>Va&amp;lores</translation>
    </message>
    <message>
      <source>Valuation</source>
      <translation>Valuación</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Values</source>
      <translation>Valores</translation>
    </message>
    <message>
      <source>Values first</source>
      <translation>Orden de valores</translation>
    </message>
    <message>
      <source>Values in order</source>
      <translation>Valores en orden</translation>
    </message>
    <message>
      <source>Values or variables with commas between them, or a list's name</source>
      <translation>Valores o variables separados por comas, o el nombre de una lista</translation>
    </message>
    <message>
      <source>Values with commas between them, or a set from the data</source>
      <translation>Valores separados por comas, o un conjunto de los datos</translation>
    </message>
    <message>
      <source>Values with commas between them, such as 16, 30, 44 to 50</source>
      <translation>Valores separados por comas, como 16, 30, 44 a 50</translation>
    </message>
    <message>
      <source>Variable</source>
      <translation>Variable</translation>
    </message>
    <message>
      <source>Variables</source>
      <translation>Variables</translation>
    </message>
    <message>
      <source>Variables and other domains use it by its name.</source>
      <translation>Las variables y los demás dominios lo usan por su nombre.</translation>
    </message>
    <message>
      <source>Variables or whole arrays, with commas between them</source>
      <translation>Variables o arreglos completos, separados por comas</translation>
    </message>
    <message>
      <source>Variables, one a row</source>
      <translation>Variables, una por fila</translation>
    </message>
    <message>
      <source>Various</source>
      <translation>Varios</translation>
    </message>
    <message>
      <source>Vertical bar</source>
      <translation>Barra vertical</translation>
    </message>
    <message>
      <source>Violation</source>
      <translation>Violación</translation>
    </message>
    <message>
      <source>Waive</source>
      <translation>Dispensar</translation>
    </message>
    <message>
      <source>Waive a case</source>
      <translation>Dispensar un caso</translation>
    </message>
    <message>
      <source>Waive this case</source>
      <translation>Dispensar este caso</translation>
    </message>
    <message>
      <source>Waive “{name}” for {case}</source>
      <translation>Dispensar “{name}” para {case}</translation>
    </message>
    <message>
      <source>Watch a classic algorithm solve the model</source>
      <translation>Ver cómo un algoritmo clásico resuelve el modelo</translation>
    </message>
    <message>
      <source>Watch constraints remove values</source>
      <translation>Ver cómo las restricciones quitan valores</translation>
    </message>
    <message>
      <source>Watch sets and ranges of numbers narrow</source>
      <translation>Vea cómo se reducen los conjuntos y los intervalos</translation>
    </message>
    <message>
      <source>Ways out</source>
      <translation>Posibles remedios</translation>
    </message>
    <message>
      <source>Weak commitment</source>
      <translation>Compromiso débil</translation>
    </message>
    <message>
      <source>Weekday</source>
      <translation>Día de la semana</translation>
    </message>
    <message>
      <source>Weekdays</source>
      <translation>Días de la semana</translation>
    </message>
    <message>
      <source>Weight</source>
      <translation>Peso</translation>
    </message>
    <message>
      <source>Weighted</source>
      <translation>Ponderado</translation>
    </message>
    <message>
      <source>Weighted constraint problems</source>
      <translation>Problemas de restricciones ponderadas</translation>
    </message>
    <message>
      <source>Weighted max-domain-size</source>
      <translation>Dominio máximo ponderado</translation>
    </message>
    <message>
      <source>What</source>
      <translation>Qué</translation>
    </message>
    <message>
      <source>What Solve looks for</source>
      <translation>Lo que busca Resolver</translation>
    </message>
    <message>
      <source>What a developer needs to know</source>
      <translation>Lo que necesita saber un desarrollador</translation>
    </message>
    <message>
      <source>What a sentence calls one row, such as Person</source>
      <translation>Cómo llama una frase a una fila, por ejemplo Persona</translation>
    </message>
    <message>
      <source>What a set may hold: 1..5, names with commas, or a named set</source>
      <translation>Lo que puede contener un conjunto: 1..5, nombres separados por comas o un conjunto con nombre</translation>
    </message>
    <message>
      <source>What causes the failures</source>
      <translation>Qué causa los fallos</translation>
    </message>
    <message>
      <source>What column {letter} holds</source>
      <translation>Lo que contiene la columna {letter}</translation>
    </message>
    <message>
      <source>What each algorithm looks for</source>
      <translation>Lo que busca cada algoritmo</translation>
    </message>
    <message>
      <source>What each row stands for</source>
      <translation>Lo que representa cada fila</translation>
    </message>
    <message>
      <source>What each unit of violation costs: a number, or a formula over the data</source>
      <translation>Lo que cuesta cada unidad de violación: un número o una fórmula sobre los datos</translation>
    </message>
    <message>
      <source>What every set must hold, with commas in between</source>
      <translation>Los elementos que todo conjunto debe contener, separados por comas</translation>
    </message>
    <message>
      <source>What happens next?</source>
      <translation>¿Qué pasa ahora?</translation>
    </message>
    <message>
      <source>What if</source>
      <translation>¿Y si…?</translation>
    </message>
    <message>
      <source>What if {n}</source>
      <translation>Supuesto {n}</translation>
    </message>
    <message>
      <source>What is decided</source>
      <translation>Qué se decide</translation>
    </message>
    <message>
      <source>What is done with the first and the second</source>
      <translation>Qué se hace con el primero y el segundo</translation>
    </message>
    <message>
      <source>What is left after looking at events in threes</source>
      <translation>Lo que queda tras examinar los eventos de tres en tres</translation>
    </message>
    <message>
      <source>What is on screen: {view}</source>
      <translation>Lo que está en pantalla: {view}</translation>
    </message>
    <message>
      <source>What is to be planned</source>
      <translation>Qué hay que planificar</translation>
    </message>
    <message>
      <source>What it breaks</source>
      <translation>Lo que incumple</translation>
    </message>
    <message>
      <source>What it costs for each unit that a case is off by</source>
      <translation>Lo que cuesta cada unidad que cede un caso</translation>
    </message>
    <message>
      <source>What kind of semiring this factor is</source>
      <translation>Qué clase de semianillo es este factor</translation>
    </message>
    <message>
      <source>What reports call it</source>
      <translation>Cómo la llaman los informes</translation>
    </message>
    <message>
      <source>What stands between the cells</source>
      <translation>Lo que separa las celdas</translation>
    </message>
    <message>
      <source>What the chart shows</source>
      <translation>Lo que muestra la gráfica</translation>
    </message>
    <message>
      <source>What the definition stands for, in terms of its parameters</source>
      <translation>Lo que representa la definición, en función de sus parámetros</translation>
    </message>
    <message>
      <source>What the domain is built from, with commas in between</source>
      <translation>Las partes que forman el dominio, separadas por comas</translation>
    </message>
    <message>
      <source>What the engine looks for</source>
      <translation>Lo que busca el motor</translation>
    </message>
    <message>
      <source>What the rule is about</source>
      <translation>De qué trata la regla</translation>
    </message>
    <message>
      <source>What this model allows</source>
      <translation>Lo que permite este modelo</translation>
    </message>
    <message>
      <source>What this model is called</source>
      <translation>Cómo se llama este modelo</translation>
    </message>
    <message>
      <source>What this name stands for</source>
      <translation>Lo que representa este nombre</translation>
    </message>
    <message>
      <source>What to show</source>
      <translation>Qué mostrar</translation>
    </message>
    <message>
      <source>What to write</source>
      <translation>Qué escribir</translation>
    </message>
    <message>
      <source>What you add to the model is listed here.</source>
      <translation>Aquí aparece lo que añada al modelo.</translation>
    </message>
    <message>
      <source>Where each round starts and ends</source>
      <translation>Dónde empieza y termina cada recorrido</translation>
    </message>
    <message>
      <source>Where the first lies in time, against the second</source>
      <translation>Dónde queda el primero en el tiempo, respecto del segundo</translation>
    </message>
    <message>
      <source>Where the number comes from</source>
      <translation>De dónde sale el número</translation>
    </message>
    <message>
      <source>Whether a half is 0.5 or 0,5</source>
      <translation>Si los decimales se escriben 0.5 o 0,5</translation>
    </message>
    <message>
      <source>Whether a large violation is worse than a small one</source>
      <translation>Si una violación grande es peor que una pequeña</translation>
    </message>
    <message>
      <source>Whether less or more is better</source>
      <translation>Si interesa que sea lo menor o lo mayor posible</translation>
    </message>
    <message>
      <source>Whether solving heeds it</source>
      <translation>Si se tiene en cuenta al resolver</translation>
    </message>
    <message>
      <source>Whether the first is a set or a single value</source>
      <translation>Si el primero es un conjunto o un solo valor</translation>
    </message>
    <message>
      <source>Whether the lists may be equal</source>
      <translation>Si las listas pueden ser iguales</translation>
    </message>
    <message>
      <source>Whether the lower end itself is allowed</source>
      <translation>Si se admite la propia cota inferior</translation>
    </message>
    <message>
      <source>Whether the upper end itself is allowed</source>
      <translation>Si se admite la propia cota superior</translation>
    </message>
    <message>
      <source>Which item of the list is meant</source>
      <translation>De qué elemento de la lista se trata</translation>
    </message>
    <message>
      <source>Which real variable the search cuts in two next</source>
      <translation>Qué variable real parte en dos la búsqueda a continuación</translation>
    </message>
    <message>
      <source>Which sheet of the workbook</source>
      <translation>Qué hoja del libro</translation>
    </message>
    <message>
      <source>Which table holds these</source>
      <translation>Qué tabla los contiene</translation>
    </message>
    <message>
      <source>Which value is tried first</source>
      <translation>Qué valor se prueba primero</translation>
    </message>
    <message>
      <source>Which values of that variable the search tries first</source>
      <translation>Qué valores de esa variable prueba primero la búsqueda</translation>
    </message>
    <message>
      <source>Which variable is next</source>
      <translation>Qué variable sigue</translation>
    </message>
    <message>
      <source>Which variable the search decides next</source>
      <translation>Qué variable decide la búsqueda a continuación</translation>
    </message>
    <message>
      <source>Who</source>
      <translation>Quién</translation>
    </message>
    <message>
      <source>Who is affected</source>
      <translation>A quién afecta</translation>
    </message>
    <message>
      <source>Whole</source>
      <translation>Conjunto total</translation>
    </message>
    <message>
      <source>Whole domains</source>
      <translation>Dominios completos</translation>
    </message>
    <message>
      <source>Whole numbers</source>
      <translation>Números enteros</translation>
    </message>
    <message>
      <source>Whose page</source>
      <translation>De quién es la página</translation>
    </message>
    <message>
      <source>Why</source>
      <translation>Por qué</translation>
    </message>
    <message>
      <source>Why not…</source>
      <translation>Por qué no…</translation>
    </message>
    <message>
      <source>Why there is no solution, or why this one is valued as it is</source>
      <translation>Por qué no hay solución, o por qué esta tiene esa valuación</translation>
    </message>
    <message>
      <source>Widen “{name}” to {domain}</source>
      <translation>Ampliar “{name}” a {domain}</translation>
    </message>
    <message>
      <source>Widths</source>
      <translation>Anchuras</translation>
    </message>
    <message>
      <source>With a seed other than 0, the same search repeats, on one core unless told</source>
      <translation>Con una semilla distinta de 0 se repite la misma búsqueda, en un núcleo si no se indica otra cosa</translation>
    </message>
    <message>
      <source>With the goal Best solution, how many of the best to list</source>
      <translation>Con la meta Mejor solución, cuántas de las mejores se muestran</translation>
    </message>
    <message>
      <source>With what is left of {others}, “{rule}” does not allow {x} to be {removed}.</source>
      <translation>Con los valores que quedan en {others}, “{rule}” no permite que {x} valga {removed}.</translation>
    </message>
    <message>
      <source>With {cells}</source>
      <translation>Con {cells}</translation>
    </message>
    <message>
      <source>With {values}, “{rule}” gives {level}, which misses the cut.</source>
      <translation>Con {values}, “{rule}” da {level}, que no alcanza el corte.</translation>
    </message>
    <message>
      <source>With {values}, “{rule}” is violated by {amount}; its tolerance is {tolerance}.</source>
      <translation>Con {values}, “{rule}” se incumple por {amount}, y su tolerancia es {tolerance}.</translation>
    </message>
    <message>
      <source>Without one, it runs for as long as the tasks need</source>
      <translation>Sin ella, dura lo que necesiten las tareas</translation>
    </message>
    <message>
      <source>Without this, a sheet with fewer labels than the set is refused</source>
      <translation>Sin esto, se rechaza una hoja con menos rótulos que el conjunto</translation>
    </message>
    <message>
      <source>Workbooks</source>
      <translation>Libros</translation>
    </message>
    <message>
      <source>Working…</source>
      <translation>Calculando…</translation>
    </message>
    <message>
      <source>Write nothing</source>
      <translation>No escribir nada</translation>
    </message>
    <message>
      <source>Write the file again</source>
      <translation>Volver a escribir el archivo</translation>
    </message>
    <message>
      <source>Write the model as MiniZinc or as a .wcsp file, for another solver</source>
      <translation>Escribir el modelo en MiniZinc o como archivo .wcsp, para otro programa</translation>
    </message>
    <message>
      <source>Write the owners as in: x = 1, y = 1, z = 2</source>
      <translation>Escriba el reparto así: x = 1, y = 1, z = 2</translation>
    </message>
    <message>
      <source>Write the plan as PDF, a workbook, CSV or calendars</source>
      <translation>Escribir el plan como PDF, libro, CSV o calendarios</translation>
    </message>
    <message>
      <source>Write what is on screen: the plan, or the table of solutions</source>
      <translation>Escribir lo que está en pantalla: el plan o la tabla de soluciones</translation>
    </message>
    <message>
      <source>Writing {name}…</source>
      <translation>Escribiendo {name}…</translation>
    </message>
    <message>
      <source>Wrote {n} file in {folder}</source>
      <translation>Se escribió {n} archivo en {folder}</translation>
    </message>
    <message>
      <source>Wrote {n} files in {folder}</source>
      <translation>Se escribieron {n} archivos en {folder}</translation>
    </message>
    <message>
      <source>Wrote {path}</source>
      <translation>Guardado en {path}</translation>
    </message>
    <message>
      <source>Wrote {solutions} to {path}</source>
      <translation>Se exportó a {path}: {solutions}</translation>
    </message>
    <message>
      <source>Yes or no</source>
      <translation>Sí o no</translation>
    </message>
    <message>
      <source>Your own</source>
      <translation>Propio</translation>
    </message>
    <message>
      <source>Your semiring combines their levels.</source>
      <translation>Su semianillo combina sus niveles.</translation>
    </message>
    <message>
      <source>Zoom &amp;in</source>
      <translation>&amp;Acercar</translation>
    </message>
    <message>
      <source>Zoom &amp;out</source>
      <translation>A&amp;lejar</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>Acercar</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>Alejar</translation>
    </message>
    <message>
      <source>Zoom to fit</source>
      <translation>Ajustar a la ventana</translation>
    </message>
    <message>
      <source>a member of</source>
      <translation>elemento de</translation>
    </message>
    <message>
      <source>a subset of</source>
      <translation>subconjunto de</translation>
    </message>
    <message>
      <source>a to b</source>
      <translation>a con b</translation>
    </message>
    <message>
      <source>a to c</source>
      <translation>a con c</translation>
    </message>
    <message>
      <source>add link</source>
      <translation>enlazar</translation>
    </message>
    <message>
      <source>add…</source>
      <translation>añadir…</translation>
    </message>
    <message>
      <source>after, with a pause</source>
      <translation>después, con una pausa</translation>
    </message>
    <message>
      <source>against</source>
      <translation>frente a</translation>
    </message>
    <message>
      <source>agent {n}</source>
      <translation>agente {n}</translation>
    </message>
    <message>
      <source>all solutions</source>
      <translation>solo soluciones</translation>
    </message>
    <message>
      <source>all variables</source>
      <translation>todas las variables</translation>
    </message>
    <message>
      <source>and {n} more</source>
      <translation>y {n} más</translation>
    </message>
    <message>
      <source>any</source>
      <translation>cualquiera</translation>
    </message>
    <message>
      <source>around it (contains)</source>
      <translation>lo abarca (contains)</translation>
    </message>
    <message>
      <source>as in the model</source>
      <translation>como en el modelo</translation>
    </message>
    <message>
      <source>as its first part (starts)</source>
      <translation>como su comienzo (starts)</translation>
    </message>
    <message>
      <source>as its last part (finishes)</source>
      <translation>como su final (finishes)</translation>
    </message>
    <message>
      <source>assignment</source>
      <translation>asignación</translation>
    </message>
    <message>
      <source>at another time than</source>
      <translation>en otro momento que</translation>
    </message>
    <message>
      <source>at least</source>
      <translation>como mínimo</translation>
    </message>
    <message>
      <source>at least one holds</source>
      <translation>se cumple al menos uno</translation>
    </message>
    <message>
      <source>at most</source>
      <translation>como máximo</translation>
    </message>
    <message>
      <source>at priority {n}</source>
      <translation>con prioridad {n}</translation>
    </message>
    <message>
      <source>at the same time as</source>
      <translation>a la vez que</translation>
    </message>
    <message>
      <source>at the same times (equals)</source>
      <translation>a la vez (equals)</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>automático</translation>
    </message>
    <message>
      <source>b to c</source>
      <translation>b con c</translation>
    </message>
    <message>
      <source>back</source>
      <translation>atrás</translation>
    </message>
    <message>
      <source>bad</source>
      <translation>malo</translation>
    </message>
    <message>
      <source>before</source>
      <translation>antes de</translation>
    </message>
    <message>
      <source>before, or be equal to</source>
      <translation>antes de, o ser igual a</translation>
    </message>
    <message>
      <source>before, with a pause</source>
      <translation>antes, con una pausa</translation>
    </message>
    <message>
      <source>board</source>
      <translation>tablero</translation>
    </message>
    <message>
      <source>both hold</source>
      <translation>se cumplen ambos</translation>
    </message>
    <message>
      <source>both or neither hold</source>
      <translation>ambos o ninguno</translation>
    </message>
    <message>
      <source>both sides are {left}</source>
      <translation>ambos lados valen {left}</translation>
    </message>
    <message>
      <source>both trees</source>
      <translation>ambos árboles</translation>
    </message>
    <message>
      <source>boxes</source>
      <translation>cajas</translation>
    </message>
    <message>
      <source>certified</source>
      <translation>certificada</translation>
    </message>
    <message>
      <source>chart</source>
      <translation>gráfica</translation>
    </message>
    <message>
      <source>choice</source>
      <translation>elección</translation>
    </message>
    <message>
      <source>cost</source>
      <translation>costo</translation>
    </message>
    <message>
      <source>cost {level}</source>
      <translation>costo {level}</translation>
    </message>
    <message>
      <source>cost: {best}</source>
      <translation>costo: {best}</translation>
    </message>
    <message>
      <source>covers no case</source>
      <translation>no abarca ningún caso</translation>
    </message>
    <message>
      <source>current</source>
      <translation>actual</translation>
    </message>
    <message>
      <source>data for a formula</source>
      <translation>datos de una fórmula</translation>
    </message>
    <message>
      <source>difference</source>
      <translation>diferencia</translation>
    </message>
    <message>
      <source>distance {limit}</source>
      <translation>distancia {limit}</translation>
    </message>
    <message>
      <source>divided by, remainder</source>
      <translation>resto de dividir entre</translation>
    </message>
    <message>
      <source>divided by, whole part</source>
      <translation>división entera entre</translation>
    </message>
    <message>
      <source>domains</source>
      <translation>dominios</translation>
    </message>
    <message>
      <source>each model's own, or seconds</source>
      <translation>el de cada modelo, o segundos</translation>
    </message>
    <message>
      <source>each model's own, or such as: 0.9 0.8 0.7</source>
      <translation>el de cada modelo o, por ejemplo: 0.9 0.8 0.7</translation>
    </message>
    <message>
      <source>earlier than</source>
      <translation>antes que</translation>
    </message>
    <message>
      <source>every task runs</source>
      <translation>se hacen todas</translation>
    </message>
    <message>
      <source>exact</source>
      <translation>exacta</translation>
    </message>
    <message>
      <source>exactly one holds</source>
      <translation>se cumple solo uno</translation>
    </message>
    <message>
      <source>expected a whole number from 0 to {n}</source>
      <translation>se esperaba un entero de 0 a {n}</translation>
    </message>
    <message>
      <source>failure</source>
      <translation>fallo</translation>
    </message>
    <message>
      <source>fair</source>
      <translation>regular</translation>
    </message>
    <message>
      <source>first {n} only</source>
      <translation>solo las primeras {n}</translation>
    </message>
    <message>
      <source>folded subtree</source>
      <translation>subárbol plegado</translation>
    </message>
    <message>
      <source>for {indices}</source>
      <translation>para {indices}</translation>
    </message>
    <message>
      <source>from</source>
      <translation>de</translation>
    </message>
    <message>
      <source>from the worst to the best</source>
      <translation>del peor al mejor</translation>
    </message>
    <message>
      <source>from {date}</source>
      <translation>desde el {date}</translation>
    </message>
    <message>
      <source>go back</source>
      <translation>volver</translation>
    </message>
    <message>
      <source>go on</source>
      <translation>seguir</translation>
    </message>
    <message>
      <source>good</source>
      <translation>bueno</translation>
    </message>
    <message>
      <source>hard</source>
      <translation>fuerte</translation>
    </message>
    <message>
      <source>has a fault</source>
      <translation>tiene un error</translation>
    </message>
    <message>
      <source>holds</source>
      <translation>se cumple</translation>
    </message>
    <message>
      <source>i in 1..n: n constraints</source>
      <translation>i in 1..n: n restricciones</translation>
    </message>
    <message>
      <source>iCalendar, a file for each person</source>
      <translation>iCalendar, un archivo por persona</translation>
    </message>
    <message>
      <source>iCalendar, in one file</source>
      <translation>iCalendar, en un solo archivo</translation>
    </message>
    <message>
      <source>if first, then second</source>
      <translation>el primero implica el segundo</translation>
    </message>
    <message>
      <source>included</source>
      <translation>incluida</translation>
    </message>
    <message>
      <source>inner</source>
      <translation>interior</translation>
    </message>
    <message>
      <source>inside it (during)</source>
      <translation>dentro de él (during)</translation>
    </message>
    <message>
      <source>intersection</source>
      <translation>intersección</translation>
    </message>
    <message>
      <source>is</source>
      <translation>es</translation>
    </message>
    <message>
      <source>is not</source>
      <translation>no es</translation>
    </message>
    <message>
      <source>join: least above both</source>
      <translation>supremo (join)</translation>
    </message>
    <message>
      <source>jump</source>
      <translation>salto</translation>
    </message>
    <message>
      <source>just after (met by)</source>
      <translation>justo después (met by)</translation>
    </message>
    <message>
      <source>just before (meets)</source>
      <translation>justo antes (meets)</translation>
    </message>
    <message>
      <source>k in 1..n: n items a row</source>
      <translation>k in 1..n: n por fila</translation>
    </message>
    <message>
      <source>kept</source>
      <translation>conservada</translation>
    </message>
    <message>
      <source>later than</source>
      <translation>después que</translation>
    </message>
    <message>
      <source>left out</source>
      <translation>excluida</translation>
    </message>
    <message>
      <source>level when bent: {best}</source>
      <translation>nivel al ceder: {best}</translation>
    </message>
    <message>
      <source>level {level}</source>
      <translation>nivel {level}</translation>
    </message>
    <message>
      <source>list of {n} value</source>
      <translation>lista de {n} valor</translation>
    </message>
    <message>
      <source>list of {n} values</source>
      <translation>lista de {n} valores</translation>
    </message>
    <message>
      <source>longer, same start (started by)</source>
      <translation>lo prolonga (started by)</translation>
    </message>
    <message>
      <source>lower bound {bound}, gap {gap}</source>
      <translation>cota inferior {bound}, brecha {gap}</translation>
    </message>
    <message>
      <source>maximise {formula}</source>
      <translation>maximizar {formula}</translation>
    </message>
    <message>
      <source>may hold solutions</source>
      <translation>puede contener soluciones</translation>
    </message>
    <message>
      <source>meet: greatest below both</source>
      <translation>ínfimo (meet)</translation>
    </message>
    <message>
      <source>minimise {formula}</source>
      <translation>minimizar {formula}</translation>
    </message>
    <message>
      <source>minus</source>
      <translation>menos</translation>
    </message>
    <message>
      <source>network</source>
      <translation>red</translation>
    </message>
    <message>
      <source>no</source>
      <translation>no</translation>
    </message>
    <message>
      <source>no earlier than</source>
      <translation>no antes que</translation>
    </message>
    <message>
      <source>no later than</source>
      <translation>no después que</translation>
    </message>
    <message>
      <source>nogood</source>
      <translation>nogood</translation>
    </message>
    <message>
      <source>none</source>
      <translation>ninguno</translation>
    </message>
    <message>
      <source>none, local or an address</source>
      <translation>ninguno, local o dirección</translation>
    </message>
    <message>
      <source>none, or seconds</source>
      <translation>ninguno, o segundos</translation>
    </message>
    <message>
      <source>nothing</source>
      <translation>nada</translation>
    </message>
    <message>
      <source>objective {values}</source>
      <translation>objetivo {values}</translation>
    </message>
    <message>
      <source>off by {amount}, cost {level}</source>
      <translation>cede {amount}, costo {level}</translation>
    </message>
    <message>
      <source>off by {amount}, level {level}</source>
      <translation>cede {amount}, nivel {level}</translation>
    </message>
    <message>
      <source>ok?</source>
      <translation>¿ok?</translation>
    </message>
    <message>
      <source>one for all</source>
      <translation>una para todas</translation>
    </message>
    <message>
      <source>only solutions</source>
      <translation>solo soluciones</translation>
    </message>
    <message>
      <source>only {values}</source>
      <translation>solo {values}</translation>
    </message>
    <message>
      <source>only “{text}”</source>
      <translation>solo “{text}”</translation>
    </message>
    <message>
      <source>optional</source>
      <translation>opcional</translation>
    </message>
    <message>
      <source>other task order</source>
      <translation>otro orden de tareas</translation>
    </message>
    <message>
      <source>over its end (overlapped by)</source>
      <translation>sobre su fin (overlapped by)</translation>
    </message>
    <message>
      <source>over its start (overlaps)</source>
      <translation>sobre su inicio (overlaps)</translation>
    </message>
    <message>
      <source>penalty</source>
      <translation>penalización</translation>
    </message>
    <message>
      <source>penalty points {level}</source>
      <translation>puntos de penalización {level}</translation>
    </message>
    <message>
      <source>penalty {penalty}</source>
      <translation>penalización {penalty}</translation>
    </message>
    <message>
      <source>perhaps {relation}</source>
      <translation>quizá {relation}</translation>
    </message>
    <message>
      <source>plus</source>
      <translation>más</translation>
    </message>
    <message>
      <source>possible elements</source>
      <translation>elementos posibles</translation>
    </message>
    <message>
      <source>probability</source>
      <translation>probabilidad</translation>
    </message>
    <message>
      <source>probability {level}</source>
      <translation>probabilidad {level}</translation>
    </message>
    <message>
      <source>pruned</source>
      <translation>podado</translation>
    </message>
    <message>
      <source>real values</source>
      <translation>valores reales</translation>
    </message>
    <message>
      <source>red, green, blue</source>
      <translation>rojo, verde, azul</translation>
    </message>
    <message>
      <source>refuted</source>
      <translation>refutada</translation>
    </message>
    <message>
      <source>required elements, if any</source>
      <translation>elementos obligatorios, si hay</translation>
    </message>
    <message>
      <source>root</source>
      <translation>raíz</translation>
    </message>
    <message>
      <source>s</source>
      <translation>s</translation>
    </message>
    <message>
      <source>soft</source>
      <translation>débil</translation>
    </message>
    <message>
      <source>soft, penalty {penalty}</source>
      <translation>débil, penalización {penalty}</translation>
    </message>
    <message>
      <source>solution</source>
      <translation>solución</translation>
    </message>
    <message>
      <source>sooner, same end (finished by)</source>
      <translation>acaba con él (finished by)</translation>
    </message>
    <message>
      <source>switched off</source>
      <translation>desactivada</translation>
    </message>
    <message>
      <source>symmetric difference</source>
      <translation>diferencia simétrica</translation>
    </message>
    <message>
      <source>table of {names}</source>
      <translation>tabla de {names}</translation>
    </message>
    <message>
      <source>table, {rows} by {columns}</source>
      <translation>tabla de {rows} por {columns}</translation>
    </message>
    <message>
      <source>task order</source>
      <translation>orden de tareas</translation>
    </message>
    <message>
      <source>the name of a set</source>
      <translation>el nombre de un conjunto</translation>
    </message>
    <message>
      <source>time 0</source>
      <translation>instante 0</translation>
    </message>
    <message>
      <source>times</source>
      <translation>por</translation>
    </message>
    <message>
      <source>to</source>
      <translation>a</translation>
    </message>
    <message>
      <source>to the power of</source>
      <translation>elevado a</translation>
    </message>
    <message>
      <source>tree</source>
      <translation>árbol</translation>
    </message>
    <message>
      <source>union</source>
      <translation>unión</translation>
    </message>
    <message>
      <source>upper bound {bound}, gap {gap}</source>
      <translation>cota superior {bound}, brecha {gap}</translation>
    </message>
    <message>
      <source>valuation</source>
      <translation>valuación</translation>
    </message>
    <message>
      <source>valuation {level}</source>
      <translation>valuación {level}</translation>
    </message>
    <message>
      <source>waits</source>
      <translation>en espera</translation>
    </message>
    <message>
      <source>within {values}</source>
      <translation>dentro de {values}</translation>
    </message>
    <message>
      <source>x = 1, y = 1</source>
      <translation>x = 1, y = 1</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>sí</translation>
    </message>
    <message>
      <source>{cause} (for {member})</source>
      <translation>{cause} (para {member})</translation>
    </message>
    <message>
      <source>{cell} is locked. Right-click to unlock it.</source>
      <translation>{cell} está bloqueada. Desbloquéela con el botón derecho.</translation>
    </message>
    <message>
      <source>{fault}. The tables stay as they are.</source>
      <translation>{fault}. Las tablas quedan como están.</translation>
    </message>
    <message>
      <source>{finding} (proved in floating point)</source>
      <translation>{finding} (demostrado en coma flotante)</translation>
    </message>
    <message>
      <source>{found} in all</source>
      <translation>{found} en total</translation>
    </message>
    <message>
      <source>{found} so far; there may be more</source>
      <translation>{found} hasta ahora; puede haber más</translation>
    </message>
    <message>
      <source>{gaps} (and perhaps more)</source>
      <translation>{gaps} (y quizá más)</translation>
    </message>
    <message>
      <source>{left} is less than {right}</source>
      <translation>{left} es menor que {right}</translation>
    </message>
    <message>
      <source>{left} is more than {right}</source>
      <translation>{left} es mayor que {right}</translation>
    </message>
    <message>
      <source>{left} is not less than {right}</source>
      <translation>{left} no es menor que {right}</translation>
    </message>
    <message>
      <source>{left} is not more than {right}</source>
      <translation>{left} no es mayor que {right}</translation>
    </message>
    <message>
      <source>{left} is not {right}</source>
      <translation>{left} no es {right}</translation>
    </message>
    <message>
      <source>{low} to {high}</source>
      <translation>{low} a {high}</translation>
    </message>
    <message>
      <source>{names} in {domain}</source>
      <translation>{names} en {domain}</translation>
    </message>
    <message>
      <source>{names} was also edited here. Replace it with what the workbook says?</source>
      <translation>{names} también se editó aquí. ¿Reemplazar con lo que dice el libro?</translation>
    </message>
    <message>
      <source>{name} already exists. Replace it?</source>
      <translation>{name} ya existe. ¿Desea reemplazarlo?</translation>
    </message>
    <message>
      <source>{name} has changed since its tables were read.</source>
      <translation>{name} ha cambiado desde que se leyeron sus tablas.</translation>
    </message>
    <message>
      <source>{name} is no longer on disk.</source>
      <translation>{name} ya no está en el disco.</translation>
    </message>
    <message>
      <source>{name} is saved. Put your own rows in it at any time, and refresh.</source>
      <translation>Se guardó {name}. Ponga en él sus propias filas cuando quiera, y actualice.</translation>
    </message>
    <message>
      <source>{name} was changed by another program.</source>
      <translation>Otro programa modificó {name}.</translation>
    </message>
    <message>
      <source>{name} was changed outside this window. Overwrite those changes?</source>
      <translation>{name} se modificó fuera de esta ventana. ¿Desea sobrescribir esos cambios?</translation>
    </message>
    <message>
      <source>{nodes}: {solved} solved, {failed} failed, {pruned} pruned.</source>
      <translation>{nodes}. Soluciones: {solved}; fallos: {failed}; podas: {pruned}.</translation>
    </message>
    <message>
      <source>{n} assignment</source>
      <translation>{n} asignación</translation>
    </message>
    <message>
      <source>{n} assignments</source>
      <translation>{n} asignaciones</translation>
    </message>
    <message>
      <source>{n} box</source>
      <translation>{n} caja</translation>
    </message>
    <message>
      <source>{n} boxes</source>
      <translation>{n} cajas</translation>
    </message>
    <message>
      <source>{n} case</source>
      <translation>{n} caso</translation>
    </message>
    <message>
      <source>{n} cases</source>
      <translation>{n} casos</translation>
    </message>
    <message>
      <source>{n} cell differs from the plan</source>
      <translation>{n} celda difiere del plan</translation>
    </message>
    <message>
      <source>{n} cells differ from the plan</source>
      <translation>{n} celdas difieren del plan</translation>
    </message>
    <message>
      <source>{n} change</source>
      <translation>{n} cambio</translation>
    </message>
    <message>
      <source>{n} changes</source>
      <translation>{n} cambios</translation>
    </message>
    <message>
      <source>{n} check</source>
      <translation>{n} comprobación</translation>
    </message>
    <message>
      <source>{n} checks</source>
      <translation>{n} comprobaciones</translation>
    </message>
    <message>
      <source>{n} constraint</source>
      <translation>{n} restricción</translation>
    </message>
    <message>
      <source>{n} constraint bends.</source>
      <translation>Cede {n} restricción.</translation>
    </message>
    <message>
      <source>{n} constraint is broken.</source>
      <translation>Se incumple {n} restricción.</translation>
    </message>
    <message>
      <source>{n} constraint now has fewer items:</source>
      <translation>{n} restricción tiene ahora menos elementos:</translation>
    </message>
    <message>
      <source>{n} constraint was deleted too:</source>
      <translation>También se eliminó {n} restricción:</translation>
    </message>
    <message>
      <source>{n} constraints</source>
      <translation>{n} restricciones</translation>
    </message>
    <message>
      <source>{n} constraints are broken.</source>
      <translation>Se incumplen {n} restricciones.</translation>
    </message>
    <message>
      <source>{n} constraints bend.</source>
      <translation>Ceden {n} restricciones.</translation>
    </message>
    <message>
      <source>{n} constraints now have fewer items:</source>
      <translation>{n} restricciones tienen ahora menos elementos:</translation>
    </message>
    <message>
      <source>{n} constraints were deleted too:</source>
      <translation>También se eliminaron {n} restricciones:</translation>
    </message>
    <message>
      <source>{n} data item</source>
      <translation>{n} dato</translation>
    </message>
    <message>
      <source>{n} data items</source>
      <translation>{n} datos</translation>
    </message>
    <message>
      <source>{n} failure</source>
      <translation>{n} fallo</translation>
    </message>
    <message>
      <source>{n} failures</source>
      <translation>{n} fallos</translation>
    </message>
    <message>
      <source>{n} fault</source>
      <translation>{n} error</translation>
    </message>
    <message>
      <source>{n} faults</source>
      <translation>{n} errores</translation>
    </message>
    <message>
      <source>{n} indices</source>
      <translation>{n} índices</translation>
    </message>
    <message>
      <source>{n} member</source>
      <translation>{n} miembro</translation>
    </message>
    <message>
      <source>{n} members</source>
      <translation>{n} miembros</translation>
    </message>
    <message>
      <source>{n} message</source>
      <translation>{n} mensaje</translation>
    </message>
    <message>
      <source>{n} messages</source>
      <translation>{n} mensajes</translation>
    </message>
    <message>
      <source>{n} narrowed</source>
      <translation>reducidas: {n}</translation>
    </message>
    <message>
      <source>{n} new cell is filled</source>
      <translation>Se llena {n} celda nueva</translation>
    </message>
    <message>
      <source>{n} new cells are filled</source>
      <translation>Se llenan {n} celdas nuevas</translation>
    </message>
    <message>
      <source>{n} node</source>
      <translation>{n} nodo</translation>
    </message>
    <message>
      <source>{n} nodes</source>
      <translation>{n} nodos</translation>
    </message>
    <message>
      <source>{n} of them are locked.</source>
      <translation>{n} de ellas están bloqueadas.</translation>
    </message>
    <message>
      <source>{n} of them is locked.</source>
      <translation>{n} de ellas está bloqueada.</translation>
    </message>
    <message>
      <source>{n} other item</source>
      <translation>{n} elemento más</translation>
    </message>
    <message>
      <source>{n} other items</source>
      <translation>{n} elementos más</translation>
    </message>
    <message>
      <source>{n} row</source>
      <translation>{n} fila</translation>
    </message>
    <message>
      <source>{n} rows</source>
      <translation>{n} filas</translation>
    </message>
    <message>
      <source>{n} rules bend, but a fuzzy model counts only the worst. Fewer may be enough.</source>
      <translation>Ceden {n} reglas, pero un modelo difuso solo cuenta la peor. Quizá basten menos.</translation>
    </message>
    <message>
      <source>{n} solution</source>
      <translation>{n} solución</translation>
    </message>
    <message>
      <source>{n} solution so far; there may be more, and it may be beaten</source>
      <translation>{n} solución hasta ahora; puede haber más, y podría ser superada</translation>
    </message>
    <message>
      <source>{n} solutions</source>
      <translation>{n} soluciones</translation>
    </message>
    <message>
      <source>{n} solutions so far; there may be more, and any of these may be beaten</source>
      <translation>{n} soluciones hasta ahora; puede haber más, y cualquiera podría ser superada</translation>
    </message>
    <message>
      <source>{n} solutions were found</source>
      <translation>Se encontraron {n} soluciones</translation>
    </message>
    <message>
      <source>{n} steps/s</source>
      <translation>{n} pasos/s</translation>
    </message>
    <message>
      <source>{n} valuations cannot be beaten</source>
      <translation>Hay {n} valuaciones insuperables</translation>
    </message>
    <message>
      <source>{n} value</source>
      <translation>{n} valor</translation>
    </message>
    <message>
      <source>{n} value changes.</source>
      <translation>Cambia {n} valor.</translation>
    </message>
    <message>
      <source>{n} values</source>
      <translation>{n} valores</translation>
    </message>
    <message>
      <source>{n} values change.</source>
      <translation>Cambian {n} valores.</translation>
    </message>
    <message>
      <source>{n} variable</source>
      <translation>{n} variable</translation>
    </message>
    <message>
      <source>{n} variables</source>
      <translation>{n} variables</translation>
    </message>
    <message>
      <source>{n}, unfinished</source>
      <translation>{n}, sin terminar</translation>
    </message>
    <message>
      <source>{propagation} fails after {checks} checks.</source>
      <translation>{propagation} falla tras {checks} comprobaciones.</translation>
    </message>
    <message>
      <source>{propagation} leaves {left} of {all} values after {checks} checks.</source>
      <translation>{propagation} deja {left} de {all} valores tras {checks} comprobaciones.</translation>
    </message>
    <message>
      <source>{propagation} takes too long to finish here.</source>
      <translation>{propagation} tarda demasiado para terminar aquí.</translation>
    </message>
    <message>
      <source>{solutions} at the cut {cut}</source>
      <translation>{solutions} con el corte {cut}</translation>
    </message>
    <message>
      <source>{solutions} with no cut</source>
      <translation>{solutions} sin corte</translation>
    </message>
    <message>
      <source>{solutions}, in the order found. The table holds only some, so the search runs again.</source>
      <translation>{solutions}, en el orden en que se hallaron. La tabla solo tiene algunas, así que se repite la búsqueda.</translation>
    </message>
    <message>
      <source>{solutions}, in the table's order.</source>
      <translation>{solutions}, en el orden de la tabla.</translation>
    </message>
    <message>
      <source>{status}; out of time</source>
      <translation>{status}; tiempo agotado</translation>
    </message>
    <message>
      <source>{s} s</source>
      <translation>{s} s</translation>
    </message>
    <message>
      <source>{table}, by its headings</source>
      <translation>{table}, según sus encabezados</translation>
    </message>
    <message>
      <source>{title} (logarithmic)</source>
      <translation>{title} (escala logarítmica)</translation>
    </message>
    <message>
      <source>{title} batch</source>
      <translation>Lote de {title}</translation>
    </message>
    <message>
      <source>{title} comparison</source>
      <translation>Comparación de {title}</translation>
    </message>
    <message>
      <source>{title} cuts</source>
      <translation>Cortes de {title}</translation>
    </message>
    <message>
      <source>{title} is on screen. There is no plan yet.</source>
      <translation>En pantalla: {title}. Aún no hay plan.</translation>
    </message>
    <message>
      <source>{title} plan</source>
      <translation>Plan de {title}</translation>
    </message>
    <message>
      <source>{title} plots</source>
      <translation>Gráficas de {title}</translation>
    </message>
    <message>
      <source>{title} solutions</source>
      <translation>Soluciones de {title}</translation>
    </message>
    <message>
      <source>{title} — Lab</source>
      <translation>{title} — Laboratorio</translation>
    </message>
    <message>
      <source>{title}, not accepted as the plan</source>
      <translation>{title}, sin aceptar como plan</translation>
    </message>
    <message>
      <source>{title}[*] — Holgura</source>
      <translation>{title}[*] — Holgura</translation>
    </message>
    <message>
      <source>{t} ms</source>
      <translation>{t} ms</translation>
    </message>
    <message>
      <source>{t} s</source>
      <translation>{t} s</translation>
    </message>
    <message>
      <source>{variables}, each with {values}</source>
      <translation>{variables}, cada una con {values}</translation>
    </message>
    <message>
      <source>{who} is unavailable…</source>
      <translation>{who} no está disponible…</translation>
    </message>
    <message>
      <source>{x} = {value} repeats the nogood {nogood}</source>
      <translation>{x} = {value} repite el nogood {nogood}</translation>
    </message>
    <message>
      <source>{x} has no value left, and there is nowhere to go back to</source>
      <translation>{x} se queda sin valores, y no hay adónde volver</translation>
    </message>
    <message>
      <source>{x} has no value left: back to {y}</source>
      <translation>{x} se queda sin valores: vuelta a {y}</translation>
    </message>
    <message>
      <source>{x} has no value left: jump back to {y}</source>
      <translation>{x} se queda sin valores: salto atrás a {y}</translation>
    </message>
    <message>
      <source>{x} has no value that suits the agents above it</source>
      <translation>{x} no tiene ningún valor compatible con los agentes superiores</translation>
    </message>
    <message>
      <source>{x} loses {removed}</source>
      <translation>{x} pierde {removed}</translation>
    </message>
    <message>
      <source>{x} loses {removed}, and has no value left</source>
      <translation>{x} pierde {removed} y se queda sin valores</translation>
    </message>
    <message>
      <source>“{rule}” does not allow {x} to be {removed}.</source>
      <translation>“{rule}” no permite que {x} valga {removed}.</translation>
    </message>
    <message>
      <source>“{rule}” has too many tuples to try for {x} yet</source>
      <translation>“{rule}” aún tiene demasiadas tuplas que probar para {x}</translation>
    </message>
    <message>
      <source>“{rule}” is applied to {x}. What happens?</source>
      <translation>Se aplica “{rule}” a {x}. ¿Qué pasa?</translation>
    </message>
    <message>
      <source>“{rule}” removes nothing from {x}</source>
      <translation>“{rule}” no quita nada a {x}</translation>
    </message>
    <message>
      <source>≠  different from</source>
      <translation>≠  distinto de</translation>
    </message>
    <message>
      <source>≤  at most</source>
      <translation>≤  a lo sumo</translation>
    </message>
    <message>
      <source>≥  at least</source>
      <translation>≥  al menos</translation>
    </message>
    <message>
      <source>◂ cut {cut} ▸</source>
      <translation>◂ corte {cut} ▸</translation>
    </message>
    <message>
      <source>◂ no cut ▸</source>
      <translation>◂ sin corte ▸</translation>
    </message>
    <message>
      <source>✓ Enough</source>
      <translation>✓ Basta</translation>
    </message>
    <message>
      <source>✓ Enough, though a stricter cut may do</source>
      <translation>✓ Basta, aunque quizá sirva un corte más estricto</translation>
    </message>
    <message>
      <source>✓ Enough, with the penalty {penalty}</source>
      <translation>✓ Basta, con la penalización {penalty}</translation>
    </message>
    <message>
      <source>✓ Enough: it is the best within reach</source>
      <translation>✓ Basta: es lo mejor alcanzable</translation>
    </message>
    <message>
      <source>✓ Right. {right} of {asked} so far.</source>
      <translation>✓ Correcto. Lleva {right} de {asked}.</translation>
    </message>
    <message>
      <source>✗ No: see above. {right} of {asked} so far.</source>
      <translation>✗ No: vea arriba. Lleva {right} de {asked}.</translation>
    </message>
    <message>
      <source>✗ Not enough by itself</source>
      <translation>✗ No basta por sí solo</translation>
    </message>
    <message>
      <source>✗ Not enough by itself, with the penalty {penalty}</source>
      <translation>✗ No basta por sí solo, con la penalización {penalty}</translation>
    </message>
    <message>
      <source>✗ in the conflict</source>
      <translation>✗ en el conflicto</translation>
    </message>
  </context>
  <context>
    <name>Core</name>
    <message>
      <source>"," or "{closer}"</source>
      <translation>"," o "{closer}"</translation>
    </message>
    <message>
      <source>"{cell}" is not a level; write a number, "allowed" or "forbidden"</source>
      <translation>"{cell}" no es un nivel; escriba un número, "allowed" o "forbidden"</translation>
    </message>
    <message>
      <source>"{first}" and "{second}" change {cell} in different ways</source>
      <translation>"{first}" y "{second}" cambian {cell} de formas distintas</translation>
    </message>
    <message>
      <source>"{given}" is not one of {listed}</source>
      <translation>"{given}" no está entre {listed}</translation>
    </message>
    <message>
      <source>"{key}" is missing</source>
      <translation>falta "{key}"</translation>
    </message>
    <message>
      <source>"{name}" and "{other_name}" are each below the other</source>
      <translation>"{name}" y "{other_name}" están cada uno por debajo del otro</translation>
    </message>
    <message>
      <source>"{name}" builds domains, so it cannot name one</source>
      <translation>"{name}" construye dominios, así que no puede ser el nombre de uno</translation>
    </message>
    <message>
      <source>"{name}" cannot be used here until its own declaration is right</source>
      <translation>"{name}" no puede usarse aquí hasta que su declaración sea correcta</translation>
    </message>
    <message>
      <source>"{name}" cannot name a level</source>
      <translation>"{name}" no puede ser el nombre de un nivel</translation>
    </message>
    <message>
      <source>"{name}" cannot take the value {text}</source>
      <translation>"{name}" no puede tomar el valor {text}</translation>
    </message>
    <message>
      <source>"{name}" cannot take the value {value}</source>
      <translation>"{name}" no puede tomar el valor {value}</translation>
    </message>
    <message>
      <source>"{name}" has a meaning of its own in formulas</source>
      <translation>"{name}" tiene un significado propio en las fórmulas</translation>
    </message>
    <message>
      <source>"{name}" has {size:,} values; the limit is {limit}</source>
      <translation>"{name}" tiene {size:,} valores; el límite es {limit}</translation>
    </message>
    <message>
      <source>"{name}" is a built-in function</source>
      <translation>"{name}" es una función predefinida</translation>
    </message>
    <message>
      <source>"{name}" is already a value in a domain or in the data</source>
      <translation>"{name}" ya es un valor de un dominio o de los datos</translation>
    </message>
    <message>
      <source>"{name}" is already defined on these domains</source>
      <translation>"{name}" ya está definido sobre estos dominios</translation>
    </message>
    <message>
      <source>"{name}" is already in row {row}</source>
      <translation>"{name}" ya está en la fila {row}</translation>
    </message>
    <message>
      <source>"{name}" is both a vehicle and a stop</source>
      <translation>"{name}" es a la vez un vehículo y una parada</translation>
    </message>
    <message>
      <source>"{name}" is declared twice</source>
      <translation>"{name}" se declara dos veces</translation>
    </message>
    <message>
      <source>"{name}" is defined in terms of itself</source>
      <translation>"{name}" se define en función de sí mismo</translation>
    </message>
    <message>
      <source>"{name}" is not a column of numbers</source>
      <translation>"{name}" no es una columna de números</translation>
    </message>
    <message>
      <source>"{name}" is not a function; write {name}[i] or {name} * (...)</source>
      <translation>"{name}" no es una función; escriba {name}[i] o {name} * (...)</translation>
    </message>
    <message>
      <source>"{name}" is not an event; choose from {listed}</source>
      <translation>"{name}" no es un evento; elija entre {listed}</translation>
    </message>
    <message>
      <source>"{name}" is not declared</source>
      <translation>"{name}" no está declarado</translation>
    </message>
    <message>
      <source>"{name}" is not defined for this value</source>
      <translation>"{name}" no está definido para este valor</translation>
    </message>
    <message>
      <source>"{name}" is not in {table}</source>
      <translation>"{name}" no está en {table}</translation>
    </message>
    <message>
      <source>"{name}" is not {what}; choose from {listed}</source>
      <translation>"{name}" no es {what}; elija entre {listed}</translation>
    </message>
    <message>
      <source>"{name}" is one number, but its domain is a vector</source>
      <translation>"{name}" es un solo número, pero su dominio es un vector</translation>
    </message>
    <message>
      <source>"{name}" is real; fix it with a constraint</source>
      <translation>"{name}" es real; fíjela con una restricción</translation>
    </message>
    <message>
      <source>"{name}" needs a value from its domain</source>
      <translation>"{name}" necesita un valor de su dominio</translation>
    </message>
    <message>
      <source>"{name}" needs at least one value, and each only once</source>
      <translation>"{name}" necesita al menos un valor, y cada uno una sola vez</translation>
    </message>
    <message>
      <source>"{name}" should have {size} items, not {count}</source>
      <translation>"{name}" debería tener {size} elementos, no {count}</translation>
    </message>
    <message>
      <source>"{name}" takes {wanted} argument(s), not {count}</source>
      <translation>"{name}" recibe {wanted} argumento(s), no {count}</translation>
    </message>
    <message>
      <source>"{new}" is already an index or a parameter in {text}</source>
      <translation>"{new}" ya es un índice o un parámetro en {text}</translation>
    </message>
    <message>
      <source>"{next}" is not a finite number</source>
      <translation>"{next}" no es un número finito</translation>
    </message>
    <message>
      <source>"{op}" takes whole numbers; use / or floor(...)</source>
      <translation>"{op}" recibe números enteros; use / o floor(...)</translation>
    </message>
    <message>
      <source>"{parted}" was read as one number; if it is two, name the separator</source>
      <translation>"{parted}" se leyó como un solo número; si son dos, indique el separador</translation>
    </message>
    <message>
      <source>"{role}" is not one of {listed}</source>
      <translation>"{role}" no está entre {listed}</translation>
    </message>
    <message>
      <source>"{self}" is not one of {listed}</source>
      <translation>"{self}" no está entre {listed}</translation>
    </message>
    <message>
      <source>"{shown_name}" ranges over {typed}, and these algorithms take only whole numbers, truth values and names; see the steps for sets and reals</source>
      <translation>"{shown_name}" toma valores en {typed}, y estos algoritmos solo admiten enteros, valores de verdad y nombres; vea los pasos para conjuntos y reales</translation>
    </message>
    <message>
      <source>"{sign}" needs whole costs that are minimised</source>
      <translation>"{sign}" necesita costos enteros que se minimicen</translation>
    </message>
    <message>
      <source>"{slot}" cannot be filled with this</source>
      <translation>"{slot}" no admite este valor</translation>
    </message>
    <message>
      <source>"{text}" could be a number or a list of rows; say that the decimal mark is comma, or import the sheet as records</source>
      <translation>"{text}" puede ser un número o una lista de filas; indique que el separador decimal es la coma, o importe la hoja como registros</translation>
    </message>
    <message>
      <source>"{text}" could be any of {names}</source>
      <translation>"{text}" puede ser cualquiera de {names}</translation>
    </message>
    <message>
      <source>"{text}" could be either of two dates; write the year first</source>
      <translation>"{text}" podría ser dos fechas distintas; escriba primero el año</translation>
    </message>
    <message>
      <source>"{text}" could be {numbers}; say whether the decimal mark is point or comma</source>
      <translation>"{text}" podría ser {numbers}; indique si el signo decimal es el punto o la coma</translation>
    </message>
    <message>
      <source>"{text}" has no heading; add one, or if it belongs to the cell before it, put that in double quotes</source>
      <translation>"{text}" no tiene encabezado; añada uno o, si es parte de la celda anterior, ponga esa celda entre comillas dobles</translation>
    </message>
    <message>
      <source>"{text}" has no meaning in a formula</source>
      <translation>"{text}" no tiene significado en una fórmula</translation>
    </message>
    <message>
      <source>"{text}" is already in {address}</source>
      <translation>"{text}" ya está en {address}</translation>
    </message>
    <message>
      <source>"{text}" is no date or time</source>
      <translation>"{text}" no es una fecha ni una hora</translation>
    </message>
    <message>
      <source>"{text}" is no name for a list; add headings, or set the header row to 0</source>
      <translation>"{text}" no sirve como nombre de una lista; añada encabezados o ponga 0 como fila de encabezados</translation>
    </message>
    <message>
      <source>"{text}" is not a finite number</source>
      <translation>"{text}" no es un número finito</translation>
    </message>
    <message>
      <source>"{text}" is not a number</source>
      <translation>"{text}" no es un número</translation>
    </message>
    <message>
      <source>"{text}" is not a number, but other values are</source>
      <translation>"{text}" no es un número, pero otros valores sí</translation>
    </message>
    <message>
      <source>"{text}" is not a value</source>
      <translation>"{text}" no es un valor</translation>
    </message>
    <message>
      <source>"{text}" is not a value of the type "{kind}" (Integer, Boolean or String)</source>
      <translation>"{text}" no es un valor del tipo "{kind}" (Integer, Boolean o String)</translation>
    </message>
    <message>
      <source>"{text}" is not a value of {other_text}</source>
      <translation>"{text}" no es un valor de {other_text}</translation>
    </message>
    <message>
      <source>"{text}" is not a variable</source>
      <translation>"{text}" no es una variable</translation>
    </message>
    <message>
      <source>"{text}" is not among the choices here</source>
      <translation>"{text}" no está entre las opciones de aquí</translation>
    </message>
    <message>
      <source>"{text}" is not among the choices: {choices}</source>
      <translation>"{text}" no está entre las opciones: {choices}</translation>
    </message>
    <message>
      <source>"{text}" is not among the times of the plan, which run from {first} to {last}</source>
      <translation>"{text}" no está entre los momentos del plan, que van de {first} a {last}</translation>
    </message>
    <message>
      <source>"{text}" is not {expected}</source>
      <translation>"{text}" no es {expected}</translation>
    </message>
    <message>
      <source>"{text}" looks like a total; leave it out</source>
      <translation>"{text}" parece un total; omítalo</translation>
    </message>
    <message>
      <source>"{text}" must name one of {names}</source>
      <translation>"{text}" debe nombrar a uno de {names}</translation>
    </message>
    <message>
      <source>"{text}" names no cell of the plan</source>
      <translation>"{text}" no nombra ninguna celda del plan</translation>
    </message>
    <message>
      <source>"{twice}" is listed twice</source>
      <translation>"{twice}" aparece dos veces</translation>
    </message>
    <message>
      <source>"{value}" is not one of {listed}</source>
      <translation>"{value}" no está entre {listed}</translation>
    </message>
    <message>
      <source>"{word}" begins no FlatZinc item; is this a .mzn model?</source>
      <translation>"{word}" no inicia ningún elemento de FlatZinc; ¿es un modelo .mzn?</translation>
    </message>
    <message>
      <source>"{word}" is not a value of "{name}"</source>
      <translation>"{word}" no es un valor de "{name}"</translation>
    </message>
    <message>
      <source>"{word}" is not one of {listed}</source>
      <translation>"{word}" no está entre {listed}</translation>
    </message>
    <message>
      <source>* must distribute over +</source>
      <translation>* debe ser distributiva respecto de +</translation>
    </message>
    <message>
      <source>+ must be idempotent</source>
      <translation>+ debe ser idempotente</translation>
    </message>
    <message>
      <source>1 cell is empty</source>
      <translation>1 celda está vacía</translation>
    </message>
    <message>
      <source>1 planned cell no longer applies: {names}</source>
      <translation>1 celda planificada ya no vale: {names}</translation>
    </message>
    <message>
      <source>&lt;{tag}&gt; is not part of the format</source>
      <translation>&lt;{tag}&gt; no es parte del formato</translation>
    </message>
    <message>
      <source>A list for each {noun}</source>
      <translation>Una lista por {noun}</translation>
    </message>
    <message>
      <source>A page for each resource</source>
      <translation>Una página por recurso</translation>
    </message>
    <message>
      <source>A page for each {noun}</source>
      <translation>Una página por {noun}</translation>
    </message>
    <message>
      <source>A rule is broken</source>
      <translation>Se incumple una regla</translation>
    </message>
    <message>
      <source>A shared capacity</source>
      <translation>Una capacidad compartida</translation>
    </message>
    <message>
      <source>A total within a limit</source>
      <translation>Un total dentro de un límite</translation>
    </message>
    <message>
      <source>AIspace constraint problem</source>
      <translation>Problema de restricciones de AIspace</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Después de</translation>
    </message>
    <message>
      <source>After a night</source>
      <translation>Después de una noche</translation>
    </message>
    <message>
      <source>All that is left is a solution</source>
      <translation>Todo lo que queda es solución</translation>
    </message>
    <message>
      <source>Allocation</source>
      <translation>Asignación</translation>
    </message>
    <message>
      <source>Allowed, from a table</source>
      <translation>Permitido, según una tabla</translation>
    </message>
    <message>
      <source>Along</source>
      <translation>A lo largo de</translation>
    </message>
    <message>
      <source>Always</source>
      <translation>Siempre</translation>
    </message>
    <message>
      <source>An objective is undefined</source>
      <translation>Un objetivo no está definido</translation>
    </message>
    <message>
      <source>Apart if they share a value</source>
      <translation>Separados si comparten un valor</translation>
    </message>
    <message>
      <source>Apr</source>
      <translation>abr</translation>
    </message>
    <message>
      <source>Arrive in time</source>
      <translation>Llegar a tiempo</translation>
    </message>
    <message>
      <source>At least {column}</source>
      <translation>Como mínimo {column}</translation>
    </message>
    <message>
      <source>At least {needed} must be placed, and there is room for at most {available} ({limits}).</source>
      <translation>Hay que colocar al menos {needed}, y hay sitio para {available} como máximo ({limits}).</translation>
    </message>
    <message>
      <source>Aug</source>
      <translation>ago</translation>
    </message>
    <message>
      <source>Away</source>
      <translation>Ausente</translation>
    </message>
    <message>
      <source>Away, from a table</source>
      <translation>Ausencias, según una tabla</translation>
    </message>
    <message>
      <source>Because {facts}.</source>
      <translation>Porque {facts}.</translation>
    </message>
    <message>
      <source>Because {name} must be {values}.</source>
      <translation>Porque {name} debe valer {values}.</translation>
    </message>
    <message>
      <source>Before and after</source>
      <translation>Antes y después</translation>
    </message>
    <message>
      <source>Boxes kept: {count:,}</source>
      <translation>Cajas conservadas: {count:,}</translation>
    </message>
    <message>
      <source>Breaks a rule</source>
      <translation>Incumple una regla</translation>
    </message>
    <message>
      <source>Breaks: {rules}</source>
      <translation>Incumple: {rules}</translation>
    </message>
    <message>
      <source>Broken</source>
      <translation>Incumplida</translation>
    </message>
    <message>
      <source>Broken in {n:,} of {count:,} cases</source>
      <translation>Incumplida en {n:,} de {count:,} casos</translation>
    </message>
    <message>
      <source>Broken rules</source>
      <translation>Reglas incumplidas</translation>
    </message>
    <message>
      <source>Build the website</source>
      <translation>Hacer la web</translation>
    </message>
    <message>
      <source>By propagation.</source>
      <translation>Por propagación.</translation>
    </message>
    <message>
      <source>By {column}</source>
      <translation>Según {column}</translation>
    </message>
    <message>
      <source>Can propagation refute it?</source>
      <translation>¿Puede refutarlo la propagación?</translation>
    </message>
    <message>
      <source>Capacity</source>
      <translation>Capacidad</translation>
    </message>
    <message>
      <source>Cells that count</source>
      <translation>Celdas que cuentan</translation>
    </message>
    <message>
      <source>Changed</source>
      <translation>Cambiada</translation>
    </message>
    <message>
      <source>Chess</source>
      <translation>Ajedrez</translation>
    </message>
    <message>
      <source>Children</source>
      <translation>Niños</translation>
    </message>
    <message>
      <source>Choice {rank}</source>
      <translation>Opción {rank}</translation>
    </message>
    <message>
      <source>Choices</source>
      <translation>Preferencias</translation>
    </message>
    <message>
      <source>Choices, best first</source>
      <translation>Opciones, la mejor primero</translation>
    </message>
    <message>
      <source>Choose a venue</source>
      <translation>Elegir el local</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Grupo</translation>
    </message>
    <message>
      <source>Colleagues</source>
      <translation>Compañeros</translation>
    </message>
    <message>
      <source>Column</source>
      <translation>Columna</translation>
    </message>
    <message>
      <source>Columns</source>
      <translation>Columnas</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Costo</translation>
    </message>
    <message>
      <source>Cost function network</source>
      <translation>Red de funciones de costo</translation>
    </message>
    <message>
      <source>Cost of any other</source>
      <translation>Costo de cualquier otra</translation>
    </message>
    <message>
      <source>Cost of each rank</source>
      <translation>Costo de cada puesto</translation>
    </message>
    <message>
      <source>Cost {figure}</source>
      <translation>Costo {figure}</translation>
    </message>
    <message>
      <source>Critical path</source>
      <translation>Ruta crítica</translation>
    </message>
    <message>
      <source>DIMACS clauses</source>
      <translation>Cláusulas DIMACS</translation>
    </message>
    <message>
      <source>DIMACS clique problem</source>
      <translation>Problema de clique DIMACS</translation>
    </message>
    <message>
      <source>DIMACS graph</source>
      <translation>Grafo DIMACS</translation>
    </message>
    <message>
      <source>DIMACS weighted clauses</source>
      <translation>Cláusulas ponderadas DIMACS</translation>
    </message>
    <message>
      <source>Day</source>
      <translation>Día</translation>
    </message>
    <message>
      <source>Day {n}</source>
      <translation>Día {n}</translation>
    </message>
    <message>
      <source>Days</source>
      <translation>Días</translation>
    </message>
    <message>
      <source>Days between</source>
      <translation>Días intermedios</translation>
    </message>
    <message>
      <source>Days in a row</source>
      <translation>Días seguidos</translation>
    </message>
    <message>
      <source>Deadlines</source>
      <translation>Fechas límite</translation>
    </message>
    <message>
      <source>Dec</source>
      <translation>dic</translation>
    </message>
    <message>
      <source>Depot</source>
      <translation>Almacén</translation>
    </message>
    <message>
      <source>Disk quota exceeded</source>
      <translation>se superó la cuota de disco</translation>
    </message>
    <message>
      <source>Distances</source>
      <translation>Distancias</translation>
    </message>
    <message>
      <source>Down: {facts}</source>
      <translation>Bajada: {facts}</translation>
    </message>
    <message>
      <source>Drama</source>
      <translation>Teatro</translation>
    </message>
    <message>
      <source>Each</source>
      <translation>Cada una</translation>
    </message>
    <message>
      <source>Each counts as</source>
      <translation>Cada una cuenta como</translation>
    </message>
    <message>
      <source>Each takes</source>
      <translation>Cada una ocupa</translation>
    </message>
    <message>
      <source>Each {subject} ends by {moment}</source>
      <translation>Cada {subject} termina a más tardar en {moment}</translation>
    </message>
    <message>
      <source>Each {subject} gets a choice that is ranked in {ranks}, where 1 is the best</source>
      <translation>Cada {subject} recibe una opción con puesto en {ranks}, donde 1 es la mejor</translation>
    </message>
    <message>
      <source>Each {subject} gets one of {columns}, the earlier the better</source>
      <translation>Cada {subject} recibe una de {columns}, cuanto antes en la lista, mejor</translation>
    </message>
    <message>
      <source>Each {subject} is given only what {table} allows</source>
      <translation>Cada {subject} recibe solo lo que permite {table}</translation>
    </message>
    <message>
      <source>Each {subject} is given what {table} asks for</source>
      <translation>Cada {subject} recibe lo que pide {table}</translation>
    </message>
    <message>
      <source>Each {subject} is reached between {earliest} and {latest}</source>
      <translation>Se llega a cada {subject} entre {earliest} y {latest}</translation>
    </message>
    <message>
      <source>Each {subject} {order} those in {pairs}</source>
      <translation>Cada {subject} {order} lo que figura en {pairs}</translation>
    </message>
    <message>
      <source>Early</source>
      <translation>Mañana</translation>
    </message>
    <message>
      <source>Even numbers</source>
      <translation>Grupos parejos</translation>
    </message>
    <message>
      <source>Even {column}</source>
      <translation>Igualar {column}</translation>
    </message>
    <message>
      <source>Every constraint holds throughout this box.</source>
      <translation>Todas las restricciones se cumplen en toda esta caja.</translation>
    </message>
    <message>
      <source>Every rule is kept</source>
      <translation>Se cumplen todas las reglas</translation>
    </message>
    <message>
      <source>Every solution lies in one of them.</source>
      <translation>Toda solución está en una de ellas.</translation>
    </message>
    <message>
      <source>Every solution lies in what is left. Shaving or splitting may take more.</source>
      <translation>Toda solución está en lo que queda. El recorte o la división pueden quitar más.</translation>
    </message>
    <message>
      <source>Expecting ',' delimiter</source>
      <translation>se esperaba una coma</translation>
    </message>
    <message>
      <source>Expecting ':' delimiter</source>
      <translation>se esperaban dos puntos</translation>
    </message>
    <message>
      <source>Expecting property name enclosed in double quotes</source>
      <translation>se esperaba una clave entre comillas dobles</translation>
    </message>
    <message>
      <source>Expecting value</source>
      <translation>se esperaba un valor</translation>
    </message>
    <message>
      <source>Extra data</source>
      <translation>sobran datos</translation>
    </message>
    <message>
      <source>Fair nights</source>
      <translation>Noches repartidas</translation>
    </message>
    <message>
      <source>Fair shares</source>
      <translation>Reparto equitativo</translation>
    </message>
    <message>
      <source>Family</source>
      <translation>Familia</translation>
    </message>
    <message>
      <source>Feb</source>
      <translation>feb</translation>
    </message>
    <message>
      <source>File name too long</source>
      <translation>el nombre del archivo es demasiado largo</translation>
    </message>
    <message>
      <source>Finish</source>
      <translation>Fin</translation>
    </message>
    <message>
      <source>Finish as early as possible</source>
      <translation>Terminar lo antes posible</translation>
    </message>
    <message>
      <source>Finish early</source>
      <translation>Terminar pronto</translation>
    </message>
    <message>
      <source>FlatZinc model</source>
      <translation>Modelo de FlatZinc</translation>
    </message>
    <message>
      <source>Football</source>
      <translation>Fútbol</translation>
    </message>
    <message>
      <source>For each</source>
      <translation>Para cada</translation>
    </message>
    <message>
      <source>For each {each}, choose a start</source>
      <translation>Para cada {each}, elegir un inicio</translation>
    </message>
    <message>
      <source>For each {each}, choose a {choice}</source>
      <translation>Para cada {each}, elegir {choice}</translation>
    </message>
    <message>
      <source>For each {each}, choose a {choice} and an order</source>
      <translation>Para cada {each}, elegir {choice} y un orden</translation>
    </message>
    <message>
      <source>For each {each}, choose a {choice} or none</source>
      <translation>Para cada {each}, elegir {choice} o nada</translation>
    </message>
    <message>
      <source>For each {each}, choose an {choice}</source>
      <translation>Para cada {each}, elegir {choice}</translation>
    </message>
    <message>
      <source>For each {each}, choose its place on the route</source>
      <translation>Para cada {each}, elegir su lugar en la ruta</translation>
    </message>
    <message>
      <source>For each {each}, choose yes or no</source>
      <translation>Para cada {each}, elegir sí o no</translation>
    </message>
    <message>
      <source>For each {group}</source>
      <translation>Para cada {group}</translation>
    </message>
    <message>
      <source>For each {subject}, {left} {relation} {right}</source>
      <translation>Para cada {subject}, {left} {relation} {right}</translation>
    </message>
    <message>
      <source>Fri</source>
      <translation>vie</translation>
    </message>
    <message>
      <source>Friday</source>
      <translation>viernes</translation>
    </message>
    <message>
      <source>Friends</source>
      <translation>Amigos</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Desde</translation>
    </message>
    <message>
      <source>From {day}</source>
      <translation>Desde el {day}</translation>
    </message>
    <message>
      <source>From {stop}</source>
      <translation>Desde {stop}</translation>
    </message>
    <message>
      <source>Gantt chart</source>
      <translation>Diagrama de Gantt</translation>
    </message>
    <message>
      <source>Gantt chart by resource</source>
      <translation>Diagrama de Gantt por recurso</translation>
    </message>
    <message>
      <source>Goal</source>
      <translation>Meta</translation>
    </message>
    <message>
      <source>Goal: finish early</source>
      <translation>Meta: terminar pronto</translation>
    </message>
    <message>
      <source>Goal: the greatest total</source>
      <translation>Meta: el mayor total</translation>
    </message>
    <message>
      <source>Goal: the least total</source>
      <translation>Meta: el menor total</translation>
    </message>
    <message>
      <source>Goal: the shortest route</source>
      <translation>Meta: la ruta más corta</translation>
    </message>
    <message>
      <source>Goal: use the fewest</source>
      <translation>Meta: usar el mínimo</translation>
    </message>
    <message>
      <source>Grade</source>
      <translation>Categoría</translation>
    </message>
    <message>
      <source>Group</source>
      <translation>Grupo</translation>
    </message>
    <message>
      <source>Guest</source>
      <translation>Invitado</translation>
    </message>
    <message>
      <source>Guests</source>
      <translation>Invitados</translation>
    </message>
    <message>
      <source>History</source>
      <translation>Historia</translation>
    </message>
    <message>
      <source>Holgura does not read "{kind}" on {given}; make it a Custom constraint</source>
      <translation>Holgura no lee "{kind}" sobre {given}; conviértala en una restricción Custom</translation>
    </message>
    <message>
      <source>Holgura does not write this format; end the name in {writable}</source>
      <translation>Holgura no escribe este formato; termine el nombre en {writable}</translation>
    </message>
    <message>
      <source>Hours</source>
      <translation>Horas</translation>
    </message>
    <message>
      <source>Hours a week</source>
      <translation>Horas por semana</translation>
    </message>
    <message>
      <source>Hours of rest</source>
      <translation>Horas de descanso</translation>
    </message>
    <message>
      <source>Important</source>
      <translation>Importante</translation>
    </message>
    <message>
      <source>In all</source>
      <translation>En total</translation>
    </message>
    <message>
      <source>In all {needed} are needed ({demands}), and at most {available} are possible ({limits}).</source>
      <translation>En total hacen falta {needed} ({demands}), y son posibles {available} como máximo ({limits}).</translation>
    </message>
    <message>
      <source>In all {needed} are needed ({demands}), and the domains allow at most {available}.</source>
      <translation>En total hacen falta {needed} ({demands}), y los dominios permiten {available} como máximo.</translation>
    </message>
    <message>
      <source>In any</source>
      <translation>En cada tramo de</translation>
    </message>
    <message>
      <source>In order</source>
      <translation>En orden</translation>
    </message>
    <message>
      <source>In that slice {fact}.</source>
      <translation>En esa franja, {fact}.</translation>
    </message>
    <message>
      <source>In the half that waits, {facts}.</source>
      <translation>En la mitad que espera, {facts}.</translation>
    </message>
    <message>
      <source>In the order of</source>
      <translation>En el orden de</translation>
    </message>
    <message>
      <source>In which year is "{text}"?</source>
      <translation>¿De qué año es "{text}"?</translation>
    </message>
    <message>
      <source>Index {n}</source>
      <translation>Índice {n}</translation>
    </message>
    <message>
      <source>Input/output error</source>
      <translation>error de entrada o salida</translation>
    </message>
    <message>
      <source>Invite the speakers</source>
      <translation>Invitar a los ponentes</translation>
    </message>
    <message>
      <source>Is a directory</source>
      <translation>es una carpeta</translation>
    </message>
    <message>
      <source>It does not reach the cut</source>
      <translation>No alcanza el corte</translation>
    </message>
    <message>
      <source>It has no cases</source>
      <translation>No tiene casos</translation>
    </message>
    <message>
      <source>It is too small to split, and it may hold a solution.</source>
      <translation>Es demasiado pequeña para dividirla, y puede contener una solución.</translation>
    </message>
    <message>
      <source>Jan</source>
      <translation>ene</translation>
    </message>
    <message>
      <source>Jul</source>
      <translation>jul</translation>
    </message>
    <message>
      <source>Jun</source>
      <translation>jun</translation>
    </message>
    <message>
      <source>Junior</source>
      <translation>Auxiliar</translation>
    </message>
    <message>
      <source>Keep apart</source>
      <translation>Separar</translation>
    </message>
    <message>
      <source>Kept</source>
      <translation>Se cumple</translation>
    </message>
    <message>
      <source>Kept in all {count:,} cases</source>
      <translation>Se cumple en los {count:,} casos</translation>
    </message>
    <message>
      <source>Late</source>
      <translation>Tarde</translation>
    </message>
    <message>
      <source>Leave</source>
      <translation>Ausencias</translation>
    </message>
    <message>
      <source>Lesson</source>
      <translation>Clase</translation>
    </message>
    <message>
      <source>Lessons</source>
      <translation>Clases</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Nivel</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>Límite</translation>
    </message>
    <message>
      <source>List by {noun}</source>
      <translation>Lista por {noun}</translation>
    </message>
    <message>
      <source>Listed pairs apart</source>
      <translation>Parejas de una lista, separadas</translation>
    </message>
    <message>
      <source>Listed pairs together</source>
      <translation>Parejas de una lista, juntas</translation>
    </message>
    <message>
      <source>Locked: {cells}</source>
      <translation>Bloqueado: {cells}</translation>
    </message>
    <message>
      <source>Make the route as short as possible, by {distance}</source>
      <translation>Acortar la ruta todo lo posible, según {distance}</translation>
    </message>
    <message>
      <source>Make the total of {shared} as large as possible</source>
      <translation>Maximizar el total de {shared}</translation>
    </message>
    <message>
      <source>Make the total of {shared} as small as possible</source>
      <translation>Minimizar el total de {shared}</translation>
    </message>
    <message>
      <source>Makes no difference</source>
      <translation>No cambia nada</translation>
    </message>
    <message>
      <source>Mar</source>
      <translation>mar</translation>
    </message>
    <message>
      <source>Maths</source>
      <translation>Matemáticas</translation>
    </message>
    <message>
      <source>May</source>
      <translation>may</translation>
    </message>
    <message>
      <source>Meet the demand</source>
      <translation>Cubrir la demanda</translation>
    </message>
    <message>
      <source>Mends: {rules}</source>
      <translation>Arregla: {rules}</translation>
    </message>
    <message>
      <source>Met in {n:,} of {count:,} cases</source>
      <translation>Se cumple en {n:,} de {count:,} casos</translation>
    </message>
    <message>
      <source>MiniZinc cannot rank a real objective among other criteria</source>
      <translation>MiniZinc no puede ordenar un objetivo real junto con otros criterios</translation>
    </message>
    <message>
      <source>MiniZinc finds one best solution: no Pareto front, leximin or several best</source>
      <translation>MiniZinc halla una sola mejor solución: sin frente de Pareto, leximin ni varias mejores</translation>
    </message>
    <message>
      <source>MiniZinc model</source>
      <translation>Modelo de MiniZinc</translation>
    </message>
    <message>
      <source>MiniZinc says: {message}</source>
      <translation>MiniZinc dice: {message}</translation>
    </message>
    <message>
      <source>Minibex system</source>
      <translation>Sistema de Minibex</translation>
    </message>
    <message>
      <source>Minutes at each stop</source>
      <translation>Minutos en cada parada</translation>
    </message>
    <message>
      <source>Minutes for each unit of distance</source>
      <translation>Minutos por unidad de distancia</translation>
    </message>
    <message>
      <source>Mon</source>
      <translation>lun</translation>
    </message>
    <message>
      <source>Monday</source>
      <translation>lunes</translation>
    </message>
    <message>
      <source>Music</source>
      <translation>Música</translation>
    </message>
    <message>
      <source>Must</source>
      <translation>Obligatoria</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>Neighbours</source>
      <translation>Vecinos</translation>
    </message>
    <message>
      <source>Never</source>
      <translation>Nunca</translation>
    </message>
    <message>
      <source>Never after, from a table</source>
      <translation>Nunca después, según una tabla</translation>
    </message>
    <message>
      <source>Never this after that</source>
      <translation>Nunca esto después de aquello</translation>
    </message>
    <message>
      <source>Nice to have</source>
      <translation>Si se puede</translation>
    </message>
    <message>
      <source>Night</source>
      <translation>Noche</translation>
    </message>
    <message>
      <source>Nights</source>
      <translation>Noches</translation>
    </message>
    <message>
      <source>No clash for {who}</source>
      <translation>Sin choques de {who}</translation>
    </message>
    <message>
      <source>No gaps</source>
      <translation>Sin huecos</translation>
    </message>
    <message>
      <source>No gaps for {who}</source>
      <translation>Sin huecos para {who}</translation>
    </message>
    <message>
      <source>No repeats</source>
      <translation>Sin repeticiones</translation>
    </message>
    <message>
      <source>No single days off</source>
      <translation>Sin días libres sueltos</translation>
    </message>
    <message>
      <source>No space left on device</source>
      <translation>no queda espacio en el dispositivo</translation>
    </message>
    <message>
      <source>No such file or directory</source>
      <translation>no existe el archivo o la carpeta</translation>
    </message>
    <message>
      <source>No two with the same {sharing} get the same {choice}</source>
      <translation>Quienes coinciden en {sharing} nunca comparten {choice}</translation>
    </message>
    <message>
      <source>No values that are left can meet it.</source>
      <translation>Ninguno de los valores que quedan la cumple.</translation>
    </message>
    <message>
      <source>No {subject} is given what {table} rules out</source>
      <translation>Para cada {subject}, se descarta lo que indica {table}</translation>
    </message>
    <message>
      <source>No {subject} runs while {table} lists an absence for it</source>
      <translation>No se trabaja en {subject} durante una ausencia de {table}</translation>
    </message>
    <message>
      <source>No {subject} starts before {moment}</source>
      <translation>Cada {subject} empieza como pronto en {moment}</translation>
    </message>
    <message>
      <source>Not a directory</source>
      <translation>no es una carpeta</translation>
    </message>
    <message>
      <source>Not met</source>
      <translation>No se cumple</translation>
    </message>
    <message>
      <source>Not met: {rules}</source>
      <translation>No se cumple: {rules}</translation>
    </message>
    <message>
      <source>Not placed</source>
      <translation>Sin colocar</translation>
    </message>
    <message>
      <source>Not with</source>
      <translation>No con</translation>
    </message>
    <message>
      <source>Nothing may move into the locked past</source>
      <translation>Nada puede moverse al pasado bloqueado</translation>
    </message>
    <message>
      <source>Nothing more narrows</source>
      <translation>Nada más se reduce</translation>
    </message>
    <message>
      <source>Nothing narrows</source>
      <translation>Nada se reduce</translation>
    </message>
    <message>
      <source>Nov</source>
      <translation>nov</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Número</translation>
    </message>
    <message>
      <source>Oct</source>
      <translation>oct</translation>
    </message>
    <message>
      <source>Of</source>
      <translation>De</translation>
    </message>
    <message>
      <source>One after another</source>
      <translation>Una tras otra</translation>
    </message>
    <message>
      <source>One at a time</source>
      <translation>De uno en uno</translation>
    </message>
    <message>
      <source>One at a time for each {who}</source>
      <translation>De una en una por {who}</translation>
    </message>
    <message>
      <source>Only</source>
      <translation>Solo</translation>
    </message>
    <message>
      <source>Only this after that</source>
      <translation>Solo esto después de aquello</translation>
    </message>
    <message>
      <source>Only where</source>
      <translation>Solo donde</translation>
    </message>
    <message>
      <source>Operation not permitted</source>
      <translation>operación no permitida</translation>
    </message>
    <message>
      <source>Order the food</source>
      <translation>Encargar la comida</translation>
    </message>
    <message>
      <source>Other column</source>
      <translation>Otra columna</translation>
    </message>
    <message>
      <source>Page {n} of {all}</source>
      <translation>Página {n} de {all}</translation>
    </message>
    <message>
      <source>Painting</source>
      <translation>Pintura</translation>
    </message>
    <message>
      <source>Pairs</source>
      <translation>Parejas</translation>
    </message>
    <message>
      <source>Parcels</source>
      <translation>Bultos</translation>
    </message>
    <message>
      <source>Partner</source>
      <translation>Pareja</translation>
    </message>
    <message>
      <source>Penalty points: {figure}</source>
      <translation>Puntos de penalización: {figure}</translation>
    </message>
    <message>
      <source>Penalty {penalty}</source>
      <translation>Penalización {penalty}</translation>
    </message>
    <message>
      <source>People</source>
      <translation>Personas</translation>
    </message>
    <message>
      <source>Period</source>
      <translation>Franja</translation>
    </message>
    <message>
      <source>Periods</source>
      <translation>Franjas</translation>
    </message>
    <message>
      <source>Permission denied</source>
      <translation>permiso denegado</translation>
    </message>
    <message>
      <source>Person</source>
      <translation>Persona</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>Plaza</translation>
    </message>
    <message>
      <source>Places</source>
      <translation>Plazas</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Puntos</translation>
    </message>
    <message>
      <source>Predecessors</source>
      <translation>Predecesoras</translation>
    </message>
    <message>
      <source>Print the badges</source>
      <translation>Imprimir las credenciales</translation>
    </message>
    <message>
      <source>Probability {figure}</source>
      <translation>Probabilidad {figure}</translation>
    </message>
    <message>
      <source>Project plan</source>
      <translation>Plan de proyecto</translation>
    </message>
    <message>
      <source>Propagation does not refute it, though it need not hold a solution.</source>
      <translation>La propagación no la refuta, aunque puede no contener ninguna solución.</translation>
    </message>
    <message>
      <source>Propagation refutes no slice at the end of any range.</source>
      <translation>La propagación no refuta ninguna franja del extremo de un intervalo.</translation>
    </message>
    <message>
      <source>Ranked choices, a column each</source>
      <translation>Preferencias, una por columna</translation>
    </message>
    <message>
      <source>Ranked choices, as numbers</source>
      <translation>Preferencias, como números</translation>
    </message>
    <message>
      <source>Ranks</source>
      <translation>Puestos</translation>
    </message>
    <message>
      <source>Read-only file system</source>
      <translation>el sistema de archivos es de solo lectura</translation>
    </message>
    <message>
      <source>Rehearse</source>
      <translation>Ensayar</translation>
    </message>
    <message>
      <source>Relation</source>
      <translation>Relación</translation>
    </message>
    <message>
      <source>Release dates</source>
      <translation>Fechas de inicio más temprano</translation>
    </message>
    <message>
      <source>Required or requested, from a table</source>
      <translation>Exigido o pedido, según una tabla</translation>
    </message>
    <message>
      <source>Resource {n}</source>
      <translation>Recurso {n}</translation>
    </message>
    <message>
      <source>Rest between shifts</source>
      <translation>Descanso entre turnos</translation>
    </message>
    <message>
      <source>Room</source>
      <translation>Aula</translation>
    </message>
    <message>
      <source>Rooms</source>
      <translation>Aulas</translation>
    </message>
    <message>
      <source>Rota</source>
      <translation>Turnos</translation>
    </message>
    <message>
      <source>Routes</source>
      <translation>Rutas</translation>
    </message>
    <message>
      <source>Rules are broken in {count:,} places</source>
      <translation>Se incumplen reglas en {count:,} sitios</translation>
    </message>
    <message>
      <source>Sat</source>
      <translation>sáb</translation>
    </message>
    <message>
      <source>Saturday</source>
      <translation>sábado</translation>
    </message>
    <message>
      <source>Science</source>
      <translation>Ciencias</translation>
    </message>
    <message>
      <source>Seating</source>
      <translation>Mesas</translation>
    </message>
    <message>
      <source>Seats</source>
      <translation>Asientos</translation>
    </message>
    <message>
      <source>Sell tickets</source>
      <translation>Vender entradas</translation>
    </message>
    <message>
      <source>Senior</source>
      <translation>Responsable</translation>
    </message>
    <message>
      <source>Sep</source>
      <translation>sep</translation>
    </message>
    <message>
      <source>Sharing</source>
      <translation>Comparten</translation>
    </message>
    <message>
      <source>Shift</source>
      <translation>Turno</translation>
    </message>
    <message>
      <source>Shifts</source>
      <translation>Turnos</translation>
    </message>
    <message>
      <source>Shifts of a kind</source>
      <translation>Turnos de cada tipo</translation>
    </message>
    <message>
      <source>Skills or sizes that match</source>
      <translation>Aptitudes o tamaños que encajan</translation>
    </message>
    <message>
      <source>So many in a row</source>
      <translation>Número de seguidos</translation>
    </message>
    <message>
      <source>So many in any so many days</source>
      <translation>Número en cada tramo de días</translation>
    </message>
    <message>
      <source>So many in each group</source>
      <translation>Número en cada grupo</translation>
    </message>
    <message>
      <source>Some of these constraints count more than others in the totals.</source>
      <translation>Algunas de estas restricciones cuentan más que otras en los totales.</translation>
    </message>
    <message>
      <source>Split: {facts}</source>
      <translation>División: {facts}</translation>
    </message>
    <message>
      <source>Spread over days</source>
      <translation>Repartir en varios días</translation>
    </message>
    <message>
      <source>Spread over so many</source>
      <translation>Repartido entre varios</translation>
    </message>
    <message>
      <source>Staff</source>
      <translation>Personal</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>Inicio</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Parada</translation>
    </message>
    <message>
      <source>Stops</source>
      <translation>Paradas</translation>
    </message>
    <message>
      <source>Student</source>
      <translation>Estudiante</translation>
    </message>
    <message>
      <source>Students</source>
      <translation>Estudiantes</translation>
    </message>
    <message>
      <source>Subject</source>
      <translation>Asignatura</translation>
    </message>
    <message>
      <source>Sun</source>
      <translation>dom</translation>
    </message>
    <message>
      <source>Sunday</source>
      <translation>domingo</translation>
    </message>
    <message>
      <source>Suppose that {facts}</source>
      <translation>Supongamos que {facts}</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabla</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Mesas</translation>
    </message>
    <message>
      <source>Task</source>
      <translation>Tarea</translation>
    </message>
    <message>
      <source>Tasks</source>
      <translation>Tareas</translation>
    </message>
    <message>
      <source>Teacher</source>
      <translation>Docente</translation>
    </message>
    <message>
      <source>The best score</source>
      <translation>La mejor puntuación</translation>
    </message>
    <message>
      <source>The domains are as declared</source>
      <translation>Los dominios son los declarados</translation>
    </message>
    <message>
      <source>The least cost</source>
      <translation>El menor costo</translation>
    </message>
    <message>
      <source>The pairs in {pairs} get the same {choice}</source>
      <translation>Las parejas de {pairs} comparten {choice}</translation>
    </message>
    <message>
      <source>The pairs in {pairs} never get the same {choice}</source>
      <translation>Las parejas de {pairs} nunca comparten {choice}</translation>
    </message>
    <message>
      <source>The plan</source>
      <translation>El plan</translation>
    </message>
    <message>
      <source>The same throughout</source>
      <translation>Siempre lo mismo</translation>
    </message>
    <message>
      <source>The same {room} throughout</source>
      <translation>Sin cambiar de {room}</translation>
    </message>
    <message>
      <source>The shortest route</source>
      <translation>La ruta más corta</translation>
    </message>
    <message>
      <source>The slice stays</source>
      <translation>La franja se queda</translation>
    </message>
    <message>
      <source>The week</source>
      <translation>La semana</translation>
    </message>
    <message>
      <source>There is no solution</source>
      <translation>No hay solución</translation>
    </message>
    <message>
      <source>This box holds no solution</source>
      <translation>Esta caja no contiene soluciones</translation>
    </message>
    <message>
      <source>This box is kept</source>
      <translation>Esta caja se conserva</translation>
    </message>
    <message>
      <source>Those with the same {sharing} get the same {choice}</source>
      <translation>Quienes coinciden en {sharing} comparten {choice}</translation>
    </message>
    <message>
      <source>Thu</source>
      <translation>jue</translation>
    </message>
    <message>
      <source>Thursday</source>
      <translation>jueves</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Hora</translation>
    </message>
    <message>
      <source>Timetable</source>
      <translation>Horario</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Hasta</translation>
    </message>
    <message>
      <source>To within</source>
      <translation>Con un margen de</translation>
    </message>
    <message>
      <source>Together if they share a value</source>
      <translation>Juntos si comparten un valor</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Total</translation>
    </message>
    <message>
      <source>Totals for each rule</source>
      <translation>Totales por regla</translation>
    </message>
    <message>
      <source>Tue</source>
      <translation>mar</translation>
    </message>
    <message>
      <source>Tuesday</source>
      <translation>martes</translation>
    </message>
    <message>
      <source>Unavailable</source>
      <translation>No disponible</translation>
    </message>
    <message>
      <source>Unavailable, from a table</source>
      <translation>No disponible, según una tabla</translation>
    </message>
    <message>
      <source>Until</source>
      <translation>Hasta</translation>
    </message>
    <message>
      <source>Up: {name} is {values}</source>
      <translation>Subida: {name} vale {values}</translation>
    </message>
    <message>
      <source>Use as few {whats} as possible</source>
      <translation>Usar el menor número posible de {whats}</translation>
    </message>
    <message>
      <source>Use the fewest</source>
      <translation>Usar el mínimo</translation>
    </message>
    <message>
      <source>Uses</source>
      <translation>Usa</translation>
    </message>
    <message>
      <source>Valuation {figure}</source>
      <translation>Valuación {figure}</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Variable</source>
      <translation>Variable</translation>
    </message>
    <message>
      <source>Variables</source>
      <translation>Variables</translation>
    </message>
    <message>
      <source>Vehicle</source>
      <translation>Vehículo</translation>
    </message>
    <message>
      <source>Vehicles</source>
      <translation>Vehículos</translation>
    </message>
    <message>
      <source>Very important</source>
      <translation>Muy importante</translation>
    </message>
    <message>
      <source>Wanted</source>
      <translation>Deseable</translation>
    </message>
    <message>
      <source>Wed</source>
      <translation>mié</translation>
    </message>
    <message>
      <source>Wednesday</source>
      <translation>miércoles</translation>
    </message>
    <message>
      <source>Weekend days</source>
      <translation>Días de fin de semana</translation>
    </message>
    <message>
      <source>Weighted constraint problem</source>
      <translation>Problema de restricciones ponderadas</translation>
    </message>
    <message>
      <source>What is "{text}"?</source>
      <translation>¿Qué es "{text}"?</translation>
    </message>
    <message>
      <source>What is chosen</source>
      <translation>Qué se elige</translation>
    </message>
    <message>
      <source>When</source>
      <translation>Cuándo</translation>
    </message>
    <message>
      <source>When and where each lesson takes place</source>
      <translation>Cuándo y dónde se da cada clase</translation>
    </message>
    <message>
      <source>When each task starts, to finish early</source>
      <translation>Cuándo empieza cada tarea, para acabar pronto</translation>
    </message>
    <message>
      <source>Where</source>
      <translation>Donde</translation>
    </message>
    <message>
      <source>Wherever {given}, {chosen}</source>
      <translation>Siempre que {given}, {chosen}</translation>
    </message>
    <message>
      <source>Wherever {given}, {refused}</source>
      <translation>Cuando {given}, {refused}</translation>
    </message>
    <message>
      <source>Which are</source>
      <translation>Que están</translation>
    </message>
    <message>
      <source>Which date is "{text}"?</source>
      <translation>¿Qué fecha es "{text}"?</translation>
    </message>
    <message>
      <source>Which number is "{text}"?</source>
      <translation>¿Qué número es "{text}"?</translation>
    </message>
    <message>
      <source>Which of these reads right?</source>
      <translation>¿Cuál de estos textos se lee bien?</translation>
    </message>
    <message>
      <source>Which vehicle calls where, and in what order</source>
      <translation>Qué vehículo va a cada parada, y en qué orden</translation>
    </message>
    <message>
      <source>Who</source>
      <translation>Responsable</translation>
    </message>
    <message>
      <source>Who chooses</source>
      <translation>Quién elige</translation>
    </message>
    <message>
      <source>Who gets which place, by their choices</source>
      <translation>Qué plaza recibe cada uno, según sus preferencias</translation>
    </message>
    <message>
      <source>Who is affected</source>
      <translation>A quién afecta</translation>
    </message>
    <message>
      <source>Who sits at which table</source>
      <translation>Quién se sienta en cada mesa</translation>
    </message>
    <message>
      <source>Who works which shift on each day</source>
      <translation>Quién hace cada turno cada día</translation>
    </message>
    <message>
      <source>Whole weekends</source>
      <translation>Fines de semana completos</translation>
    </message>
    <message>
      <source>With a wait of</source>
      <translation>Con una espera de</translation>
    </message>
    <message>
      <source>Within each</source>
      <translation>Dentro de cada</translation>
    </message>
    <message>
      <source>Within {column}</source>
      <translation>Sin pasar de {column}</translation>
    </message>
    <message>
      <source>Work</source>
      <translation>Trabajo</translation>
    </message>
    <message>
      <source>Working days</source>
      <translation>Días laborables</translation>
    </message>
    <message>
      <source>Workshop</source>
      <translation>Taller</translation>
    </message>
    <message>
      <source>Workshops</source>
      <translation>Talleres</translation>
    </message>
    <message>
      <source>Write the programme</source>
      <translation>Redactar el programa</translation>
    </message>
    <message>
      <source>XML entities are not allowed</source>
      <translation>no se admiten entidades XML</translation>
    </message>
    <message>
      <source>a .wcsp file adds up costs, so it cannot hold a {semiring} model</source>
      <translation>un archivo .wcsp suma costos, así que no admite un modelo {semiring}</translation>
    </message>
    <message>
      <source>a .wcsp file has no objectives besides the cost</source>
      <translation>un archivo .wcsp no tiene más objetivos que el costo</translation>
    </message>
    <message>
      <source>a .wcsp file has no variables of interest, so it lists whole solutions</source>
      <translation>un archivo .wcsp no tiene variables de interés, así que da soluciones completas</translation>
    </message>
    <message>
      <source>a .wcsp file minimises whole costs from 0 up; this model's valuation is {valuation}</source>
      <translation>un archivo .wcsp minimiza costos enteros desde 0; la valuación de este modelo es {valuation}</translation>
    </message>
    <message>
      <source>a branching rule</source>
      <translation>una regla de ramificación</translation>
    </message>
    <message>
      <source>a calendar has at most {limit:,} days</source>
      <translation>un calendario tiene como máximo {limit:,} días</translation>
    </message>
    <message>
      <source>a cell passes the limit of {limit:,} characters, or a quote is open</source>
      <translation>una celda supera el límite de {limit:,} caracteres, o hay una comilla sin cerrar</translation>
    </message>
    <message>
      <source>a circuit that is soft or inside another formula</source>
      <translation>un circuito débil o dentro de otra fórmula</translation>
    </message>
    <message>
      <source>a circuit whose nodes are not a range</source>
      <translation>un circuito cuyos nodos no son un rango</translation>
    </message>
    <message>
      <source>a closing bracket</source>
      <translation>un corchete de cierre</translation>
    </message>
    <message>
      <source>a closing bracket is missing after {what}</source>
      <translation>falta un corchete de cierre tras {what}</translation>
    </message>
    <message>
      <source>a constraint has a formula or a table, not both</source>
      <translation>una restricción tiene una fórmula o una tabla, no ambas</translation>
    </message>
    <message>
      <source>a cost</source>
      <translation>un costo</translation>
    </message>
    <message>
      <source>a cost function</source>
      <translation>una función de costo</translation>
    </message>
    <message>
      <source>a cost function's arity</source>
      <translation>la aridad de una función de costo</translation>
    </message>
    <message>
      <source>a cost function's keyword</source>
      <translation>la palabra clave de una función de costo</translation>
    </message>
    <message>
      <source>a cost function's type</source>
      <translation>el tipo de una función de costo</translation>
    </message>
    <message>
      <source>a cost must not be negative</source>
      <translation>un costo no puede ser negativo</translation>
    </message>
    <message>
      <source>a date</source>
      <translation>una fecha</translation>
    </message>
    <message>
      <source>a decimal number</source>
      <translation>un número decimal</translation>
    </message>
    <message>
      <source>a default cost</source>
      <translation>un costo por defecto</translation>
    </message>
    <message>
      <source>a definition has a formula or a table, not both</source>
      <translation>una definición tiene una fórmula o una tabla, no ambas</translation>
    </message>
    <message>
      <source>a domain</source>
      <translation>un dominio</translation>
    </message>
    <message>
      <source>a domain and its dual have opposite orders; x[1] leaves the dual</source>
      <translation>un dominio y su dual tienen órdenes opuestos; x[1] sale del dual</translation>
    </message>
    <message>
      <source>a domain size</source>
      <translation>un tamaño de dominio</translation>
    </message>
    <message>
      <source>a field is still empty</source>
      <translation>aún hay un campo vacío</translation>
    </message>
    <message>
      <source>a goal takes no penalty</source>
      <translation>una meta no lleva penalización</translation>
    </message>
    <message>
      <source>a hard constraint with delta costs is not supported</source>
      <translation>no se admite una restricción fuerte con costos delta</translation>
    </message>
    <message>
      <source>a linear sum has too many values to count in 64 bits</source>
      <translation>una suma lineal tiene demasiados valores para contarlos con 64 bits</translation>
    </message>
    <message>
      <source>a list</source>
      <translation>una lista</translation>
    </message>
    <message>
      <source>a list of length {length}</source>
      <translation>una lista de longitud {length}</translation>
    </message>
    <message>
      <source>a list of sets or other values with parts</source>
      <translation>una lista de conjuntos u otros valores con partes</translation>
    </message>
    <message>
      <source>a list with an item that may be undefined</source>
      <translation>una lista con un elemento que puede estar indefinido</translation>
    </message>
    <message>
      <source>a literal or the 0 that ends the clause</source>
      <translation>un literal o el 0 que cierra la cláusula</translation>
    </message>
    <message>
      <source>a method</source>
      <translation>un método</translation>
    </message>
    <message>
      <source>a name</source>
      <translation>un nombre</translation>
    </message>
    <message>
      <source>a named value</source>
      <translation>un valor con nombre</translation>
    </message>
    <message>
      <source>a named value is not a number</source>
      <translation>un valor con nombre no es un número</translation>
    </message>
    <message>
      <source>a number</source>
      <translation>un número</translation>
    </message>
    <message>
      <source>a number for each week needs a calendar</source>
      <translation>un número por semana necesita un calendario</translation>
    </message>
    <message>
      <source>a parameter</source>
      <translation>un parámetro</translation>
    </message>
    <message>
      <source>a parameter is named twice</source>
      <translation>hay un parámetro repetido</translation>
    </message>
    <message>
      <source>a project cannot be saved as {extension}; end the name in .holgura</source>
      <translation>un proyecto no puede guardarse como {extension}; termine el nombre en .holgura</translation>
    </message>
    <message>
      <source>a quote is never closed</source>
      <translation>hay una comilla sin cerrar</translation>
    </message>
    <message>
      <source>a rank is a whole number, not {kind}</source>
      <translation>una posición es un número entero, no {kind}</translation>
    </message>
    <message>
      <source>a real domain has two ends, as in [0, 2.5]; a set is {1, 2, 5}</source>
      <translation>un dominio real tiene dos extremos, como [0, 2.5]; un conjunto es {1, 2, 5}</translation>
    </message>
    <message>
      <source>a real domain may start at -inf and end at inf</source>
      <translation>un dominio real puede empezar en -inf y terminar en inf</translation>
    </message>
    <message>
      <source>a real element of a set is a decimal or a fraction that is known before solving</source>
      <translation>un elemento real de un conjunto es un decimal o una fracción que se conoce antes de resolver</translation>
    </message>
    <message>
      <source>a real formula is nested too deeply</source>
      <translation>una fórmula real tiene demasiados niveles de anidamiento</translation>
    </message>
    <message>
      <source>a relation is between two events or two intervals</source>
      <translation>una relación se da entre dos eventos o dos intervalos</translation>
    </message>
    <message>
      <source>a report's name ends in {kinds}</source>
      <translation>el nombre de un informe termina en {kinds}</translation>
    </message>
    <message>
      <source>a required element is not among the possible ones</source>
      <translation>un elemento obligatorio no está entre los posibles</translation>
    </message>
    <message>
      <source>a route takes one rule about its times</source>
      <translation>una ruta admite una sola regla sobre sus horas</translation>
    </message>
    <message>
      <source>a rule cannot run along what it is for each of</source>
      <translation>una regla no puede recorrer la misma tabla para la que se repite</translation>
    </message>
    <message>
      <source>a rule reads {name} as min({name}), max({name}) or val({name})</source>
      <translation>una regla lee {name} como min({name}), max({name}) o val({name})</translation>
    </message>
    <message>
      <source>a semiring of your own is solved in several runs, which make no one tree</source>
      <translation>un semianillo propio se resuelve en varias ejecuciones, que no forman un solo árbol</translation>
    </message>
    <message>
      <source>a set</source>
      <translation>un conjunto</translation>
    </message>
    <message>
      <source>a set holds either names or numbers, not both</source>
      <translation>un conjunto contiene nombres o números, no ambos</translation>
    </message>
    <message>
      <source>a set holds numbers, not sets</source>
      <translation>un conjunto contiene números, no conjuntos</translation>
    </message>
    <message>
      <source>a set holds whole numbers or names, not decimal numbers</source>
      <translation>un conjunto contiene enteros o nombres, no números decimales</translation>
    </message>
    <message>
      <source>a set of real numbers</source>
      <translation>un conjunto de números reales</translation>
    </message>
    <message>
      <source>a soft "{op}" with a part that may be undefined</source>
      <translation>un "{op}" débil con una parte que puede estar indefinida</translation>
    </message>
    <message>
      <source>a soft constraint on real numbers</source>
      <translation>una restricción débil sobre números reales</translation>
    </message>
    <message>
      <source>a spreadsheet may have made the date "{text}" of {typed}; format the cell as text and type it again</source>
      <translation>puede que una hoja de cálculo convirtiera {typed} en la fecha "{text}"; dé formato de texto a la celda y vuelva a escribirlo</translation>
    </message>
    <message>
      <source>a start or a route is for the rows of one table</source>
      <translation>un inicio o una ruta es para las filas de una sola tabla</translation>
    </message>
    <message>
      <source>a string</source>
      <translation>una cadena</translation>
    </message>
    <message>
      <source>a table gives its own levels, so the penalty is ignored</source>
      <translation>una tabla da sus propios niveles, así que la penalización se ignora</translation>
    </message>
    <message>
      <source>a table needs a domain for each parameter and for the result</source>
      <translation>una tabla necesita un dominio para cada parámetro y para el resultado</translation>
    </message>
    <message>
      <source>a table needs at least one variable</source>
      <translation>una tabla necesita al menos una variable</translation>
    </message>
    <message>
      <source>a table needs two levels or more</source>
      <translation>una tabla necesita dos niveles o más</translation>
    </message>
    <message>
      <source>a time is a number, and this is {kind}</source>
      <translation>un instante es un número, y esto es {kind}</translation>
    </message>
    <message>
      <source>a time of day</source>
      <translation>una hora del día</translation>
    </message>
    <message>
      <source>a truth value</source>
      <translation>un valor lógico</translation>
    </message>
    <message>
      <source>a tuple</source>
      <translation>una tupla</translation>
    </message>
    <message>
      <source>a tuple's value or cost</source>
      <translation>un valor o el costo de una tupla</translation>
    </message>
    <message>
      <source>a value</source>
      <translation>un valor</translation>
    </message>
    <message>
      <source>a value is a number, a name, true, false or a list of them</source>
      <translation>un valor es un número, un nombre, true, false o una lista de ellos</translation>
    </message>
    <message>
      <source>a value is listed twice</source>
      <translation>un valor aparece dos veces en la lista</translation>
    </message>
    <message>
      <source>a value like the other</source>
      <translation>un valor como el otro</translation>
    </message>
    <message>
      <source>a value of {title}</source>
      <translation>un valor de {title}</translation>
    </message>
    <message>
      <source>a value of {title} has {count} components</source>
      <translation>un valor de {title} tiene {count} componentes</translation>
    </message>
    <message>
      <source>a value order</source>
      <translation>un orden de valores</translation>
    </message>
    <message>
      <source>a value to count is listed twice</source>
      <translation>uno de los valores que se cuentan aparece dos veces</translation>
    </message>
    <message>
      <source>a variable</source>
      <translation>una variable</translation>
    </message>
    <message>
      <source>a variable order</source>
      <translation>un orden de variables</translation>
    </message>
    <message>
      <source>a variable's number</source>
      <translation>el número de una variable</translation>
    </message>
    <message>
      <source>a vector or a matrix has at least 1 entry</source>
      <translation>un vector o una matriz tiene al menos 1 entrada</translation>
    </message>
    <message>
      <source>a vertex</source>
      <translation>un vértice</translation>
    </message>
    <message>
      <source>a weekday</source>
      <translation>un día de la semana</translation>
    </message>
    <message>
      <source>a weight</source>
      <translation>un peso</translation>
    </message>
    <message>
      <source>a weight must not be negative</source>
      <translation>un peso no puede ser negativo</translation>
    </message>
    <message>
      <source>a whole number</source>
      <translation>un número entero</translation>
    </message>
    <message>
      <source>a whole number needs bounds, and this term's values have none</source>
      <translation>un número entero necesita cotas, y los valores de este término no las tienen</translation>
    </message>
    <message>
      <source>a workbook holds {limit:,} columns and this table has {count:,}; export it as CSV</source>
      <translation>un libro admite {limit:,} columnas y esta tabla tiene {count:,}; expórtela como CSV</translation>
    </message>
    <message>
      <source>a worker has Holgura {version}, but this is {other_version}</source>
      <translation>un trabajador tiene Holgura {version}, pero esta es la {other_version}</translation>
    </message>
    <message>
      <source>allows no tuple, so the model has no solution</source>
      <translation>no permite ninguna tupla, así que el modelo no tiene solución</translation>
    </message>
    <message>
      <source>allows {count:,} tuples; the limit is {limit:,}</source>
      <translation>permite {count:,} tuplas; el límite es {limit:,}</translation>
    </message>
    <message>
      <source>an algorithm</source>
      <translation>un algoritmo</translation>
    </message>
    <message>
      <source>an array holds values, not arrays</source>
      <translation>un arreglo contiene valores, no arreglos</translation>
    </message>
    <message>
      <source>an earlier row has the same arguments</source>
      <translation>una fila anterior tiene los mismos argumentos</translation>
    </message>
    <message>
      <source>an edge</source>
      <translation>una arista</translation>
    </message>
    <message>
      <source>an element of this set is too large</source>
      <translation>un elemento de este conjunto es demasiado grande</translation>
    </message>
    <message>
      <source>an empty list has no meet and no join</source>
      <translation>una lista vacía no tiene ínfimo ni supremo</translation>
    </message>
    <message>
      <source>an end at top or bottom takes a square bracket</source>
      <translation>un extremo en top o bottom lleva corchete</translation>
    </message>
    <message>
      <source>an end of a domain is a number that is known before solving</source>
      <translation>el extremo de un dominio es un número conocido antes de resolver</translation>
    </message>
    <message>
      <source>an if with a branch that may be undefined</source>
      <translation>un if con una rama que puede estar indefinida</translation>
    </message>
    <message>
      <source>an index, as in "i in 1..n",</source>
      <translation>un índice, como en "i in 1..n",</translation>
    </message>
    <message>
      <source>an interval has two ends</source>
      <translation>un intervalo tiene dos extremos</translation>
    </message>
    <message>
      <source>an interval is a list of two times, such as [start, start + 30]</source>
      <translation>un intervalo es una lista de dos instantes, como [inicio, inicio + 30]</translation>
    </message>
    <message>
      <source>an interval may stand only after the word in</source>
      <translation>un intervalo solo puede ir tras la palabra in</translation>
    </message>
    <message>
      <source>an object in braces</source>
      <translation>un objeto entre llaves</translation>
    </message>
    <message>
      <source>an objective improves without limit, so the front has no end</source>
      <translation>un objetivo mejora sin límite, así que el frente no tiene fin</translation>
    </message>
    <message>
      <source>an objective is a number, not {kind}</source>
      <translation>un objetivo es un número, no {kind}</translation>
    </message>
    <message>
      <source>an objective that may be undefined cannot be encoded</source>
      <translation>no se puede codificar un objetivo que puede estar indefinido</translation>
    </message>
    <message>
      <source>an opening bracket</source>
      <translation>un corchete de apertura</translation>
    </message>
    <message>
      <source>an operator</source>
      <translation>un operador</translation>
    </message>
    <message>
      <source>an undefined term</source>
      <translation>un término indefinido</translation>
    </message>
    <message>
      <source>and {count:,} more</source>
      <translation>y {count:,} más</translation>
    </message>
    <message>
      <source>answer</source>
      <translation>respuesta</translation>
    </message>
    <message>
      <source>arguments</source>
      <translation>argumentos</translation>
    </message>
    <message>
      <source>as a .wcsp table this has more than the limit of {limit:,} tuples</source>
      <translation>como tabla .wcsp, esto supera el límite de {limit:,} tuplas</translation>
    </message>
    <message>
      <source>as formulas, the file {excess}</source>
      <translation>como fórmulas, el archivo {excess}</translation>
    </message>
    <message>
      <source>assignments</source>
      <translation>asignaciones</translation>
    </message>
    <message>
      <source>at least</source>
      <translation>como mínimo</translation>
    </message>
    <message>
      <source>at least one value of the domain must be kept</source>
      <translation>debe conservarse al menos un valor del dominio</translation>
    </message>
    <message>
      <source>at most</source>
      <translation>como máximo</translation>
    </message>
    <message>
      <source>best_count</source>
      <translation>cuántas mejores</translation>
    </message>
    <message>
      <source>blank</source>
      <translation>vacío</translation>
    </message>
    <message>
      <source>branching</source>
      <translation>ramificación</translation>
    </message>
    <message>
      <source>calendar</source>
      <translation>calendario</translation>
    </message>
    <message>
      <source>cannot be created: {reason}</source>
      <translation>no se puede crear: {reason}</translation>
    </message>
    <message>
      <source>cannot be read: {reason}</source>
      <translation>no se puede leer: {reason}</translation>
    </message>
    <message>
      <source>cannot be removed: {reason}</source>
      <translation>no se puede eliminar: {reason}</translation>
    </message>
    <message>
      <source>cannot be unpacked: it is damaged or cut short</source>
      <translation>no se puede descomprimir: está dañado o incompleto</translation>
    </message>
    <message>
      <source>cannot be written: the file is read-only</source>
      <translation>no se puede escribir: el archivo es de solo lectura</translation>
    </message>
    <message>
      <source>cannot be written: {reason}</source>
      <translation>no se puede escribir: {reason}</translation>
    </message>
    <message>
      <source>capacities</source>
      <translation>capacidades</translation>
    </message>
    <message>
      <source>capacity</source>
      <translation>capacidad</translation>
    </message>
    <message>
      <source>cell {address}</source>
      <translation>celda {address}</translation>
    </message>
    <message>
      <source>cell {address}: "{text}" and the values after it were read as names; remove the units to get numbers</source>
      <translation>celda {address}: "{text}" y los valores siguientes se leyeron como nombres; quite las unidades para obtener números</translation>
    </message>
    <message>
      <source>cell {address}: "{text}" is no row of the plan, so it was left out</source>
      <translation>celda {address}: "{text}" no es una fila del plan, así que se omitió</translation>
    </message>
    <message>
      <source>cell {address}: "{text}" marks nobody as unavailable; do that in the plan</source>
      <translation>celda {address}: "{text}" no marca a nadie como no disponible; hágalo en el plan</translation>
    </message>
    <message>
      <source>cell {address}: "{value}" is not in the domain of {text}</source>
      <translation>celda {address}: "{value}" no está en el dominio de {text}</translation>
    </message>
    <message>
      <source>cell {address}: {cause}</source>
      <translation>celda {address}: {cause}</translation>
    </message>
    <message>
      <source>cells</source>
      <translation>celdas</translation>
    </message>
    <message>
      <source>characters</source>
      <translation>caracteres</translation>
    </message>
    <message>
      <source>characters as a formula</source>
      <translation>caracteres como fórmula</translation>
    </message>
    <message>
      <source>characters in a name</source>
      <translation>caracteres en un nombre</translation>
    </message>
    <message>
      <source>choose a column of {table}</source>
      <translation>elija una columna de {table}</translation>
    </message>
    <message>
      <source>choose columns of two different tables</source>
      <translation>elija columnas de dos tablas distintas</translation>
    </message>
    <message>
      <source>choose columns that are about one decision</source>
      <translation>elija columnas que traten de una sola decisión</translation>
    </message>
    <message>
      <source>choose the two columns that make a pair</source>
      <translation>elija las dos columnas que forman una pareja</translation>
    </message>
    <message>
      <source>choose the weekdays that count, from Mon to Sun</source>
      <translation>elija los días de la semana que cuentan, de Mon a Sun</translation>
    </message>
    <message>
      <source>choose what there is one decision for, each table once</source>
      <translation>elija para qué se toma cada decisión, sin repetir ninguna tabla</translation>
    </message>
    <message>
      <source>classical</source>
      <translation>clásico</translation>
    </message>
    <message>
      <source>cluster {address}</source>
      <translation>clúster {address}</translation>
    </message>
    <message>
      <source>clusters need Dask; install it: pip install distributed</source>
      <translation>los clústeres necesitan Dask; instálelo: pip install distributed</translation>
    </message>
    <message>
      <source>column {column}</source>
      <translation>columna {column}</translation>
    </message>
    <message>
      <source>column {column} was left out</source>
      <translation>se omitió la columna {column}</translation>
    </message>
    <message>
      <source>comments are not allowed</source>
      <translation>no se admiten comentarios</translation>
    </message>
    <message>
      <source>conditions</source>
      <translation>condiciones</translation>
    </message>
    <message>
      <source>constraint</source>
      <translation>restricción</translation>
    </message>
    <message>
      <source>constraints</source>
      <translation>restricciones</translation>
    </message>
    <message>
      <source>costs need the weighted semiring, and this model is {semiring}</source>
      <translation>los costos necesitan el semianillo ponderado, y este modelo es {semiring}</translation>
    </message>
    <message>
      <source>costs such as {cost} are cut off at the {places} decimal places of "mustbe"</source>
      <translation>los costos como {cost} se truncan a los {places} decimales de "mustbe"</translation>
    </message>
    <message>
      <source>counts</source>
      <translation>conteos</translation>
    </message>
    <message>
      <source>cut</source>
      <translation>corte</translation>
    </message>
    <message>
      <source>cut_precision</source>
      <translation>precisión del corte</translation>
    </message>
    <message>
      <source>data item</source>
      <translation>dato</translation>
    </message>
    <message>
      <source>data, definitions and families are written out in full</source>
      <translation>los datos, las definiciones y las familias se escriben desarrollados</translation>
    </message>
    <message>
      <source>date</source>
      <translation>fecha</translation>
    </message>
    <message>
      <source>dates need a decision that has a calendar</source>
      <translation>las fechas necesitan una decisión con calendario</translation>
    </message>
    <message>
      <source>day off</source>
      <translation>libre</translation>
    </message>
    <message>
      <source>decision</source>
      <translation>decisión</translation>
    </message>
    <message>
      <source>default: {cause}</source>
      <translation>por defecto: {cause}</translation>
    </message>
    <message>
      <source>definition</source>
      <translation>definición</translation>
    </message>
    <message>
      <source>demands</source>
      <translation>demandas</translation>
    </message>
    <message>
      <source>differs from</source>
      <translation>difiere de</translation>
    </message>
    <message>
      <source>domain</source>
      <translation>dominio</translation>
    </message>
    <message>
      <source>domains</source>
      <translation>dominios</translation>
    </message>
    <message>
      <source>durations</source>
      <translation>duraciones</translation>
    </message>
    <message>
      <source>duty</source>
      <translation>turno</translation>
    </message>
    <message>
      <source>each tuple needs {count} values and then a cost</source>
      <translation>cada tupla necesita {count} valores y luego un costo</translation>
    </message>
    <message>
      <source>edges from a vertex to itself were left out</source>
      <translation>se omitieron las aristas de un vértice a sí mismo</translation>
    </message>
    <message>
      <source>empty</source>
      <translation>vacía</translation>
    </message>
    <message>
      <source>ends before the start of</source>
      <translation>termina antes de que empiece</translation>
    </message>
    <message>
      <source>every variable needs a name of its own, not "{name}"</source>
      <translation>cada variable necesita un nombre propio, no "{name}"</translation>
    </message>
    <message>
      <source>exact</source>
      <translation>exacto</translation>
    </message>
    <message>
      <source>exactly</source>
      <translation>exactamente</translation>
    </message>
    <message>
      <source>expected "{wanted}" but found "{found}"</source>
      <translation>se esperaba "{wanted}", pero hay "{found}"</translation>
    </message>
    <message>
      <source>expected a "table" and its "column", or "of" and a test such as "is"</source>
      <translation>se esperaba una "table" y su "column", u "of" y una prueba como "is"</translation>
    </message>
    <message>
      <source>expected a bound such as &lt;100.0 or &gt;0 but found "{mustbe}"</source>
      <translation>se esperaba una cota como &lt;100.0 o &gt;0, pero hay "{mustbe}"</translation>
    </message>
    <message>
      <source>expected a column for {needed}</source>
      <translation>se esperaba una columna para {needed}</translation>
    </message>
    <message>
      <source>expected a condition such as x &lt; 3, but found {found}</source>
      <translation>se esperaba una condición como x &lt; 3, pero hay {found}</translation>
    </message>
    <message>
      <source>expected a constant whole number</source>
      <translation>se esperaba un entero constante</translation>
    </message>
    <message>
      <source>expected a cost such as 12.5 or inf but found "{word}"</source>
      <translation>se esperaba un costo como 12.5 o inf, pero hay "{word}"</translation>
    </message>
    <message>
      <source>expected a header such as "p {kind} 5 3"</source>
      <translation>se esperaba una cabecera como "p {kind} 5 3"</translation>
    </message>
    <message>
      <source>expected a level, allowed or forbidden but found "{text}"</source>
      <translation>se esperaba un nivel, allowed o forbidden, pero hay "{text}"</translation>
    </message>
    <message>
      <source>expected a list of sets such as [A, B], but found {found}</source>
      <translation>se esperaba una lista de conjuntos como [A, B], pero hay {found}</translation>
    </message>
    <message>
      <source>expected a list such as [a, b], but found {found}</source>
      <translation>se esperaba una lista como [a, b], pero hay {found}</translation>
    </message>
    <message>
      <source>expected a machine for each of the {count} tasks</source>
      <translation>se esperaba una máquina para cada una de las {count} tareas</translation>
    </message>
    <message>
      <source>expected a name but found "{found}"</source>
      <translation>se esperaba un nombre, pero hay "{found}"</translation>
    </message>
    <message>
      <source>expected a number, a truth value, a set of integers or a variable</source>
      <translation>se esperaba un número, un valor lógico, un conjunto de enteros o una variable</translation>
    </message>
    <message>
      <source>expected a number, or a "table" and its "column"</source>
      <translation>se esperaba un número, o una "table" y su "column"</translation>
    </message>
    <message>
      <source>expected a number, or a formula in quotes</source>
      <translation>se esperaba un número, o una fórmula entre comillas</translation>
    </message>
    <message>
      <source>expected a set such as 1..9 or {{red, green}}, but found {found}</source>
      <translation>se esperaba un conjunto como 1..9 o {{rojo, verde}}, pero hay {found}</translation>
    </message>
    <message>
      <source>expected a single value but found {found}</source>
      <translation>se esperaba un solo valor, pero hay {found}</translation>
    </message>
    <message>
      <source>expected a table whose rows have {width} values each</source>
      <translation>se esperaba una tabla con {width} valores en cada fila</translation>
    </message>
    <message>
      <source>expected a type, such as int or 1..9</source>
      <translation>se esperaba un tipo, como int o 1..9</translation>
    </message>
    <message>
      <source>expected a value of an ordered domain but found {found}</source>
      <translation>se esperaba un valor de un dominio ordenado, pero hay {found}</translation>
    </message>
    <message>
      <source>expected a whole number but found {found}</source>
      <translation>se esperaba un número entero, pero hay {found}</translation>
    </message>
    <message>
      <source>expected a whole number for {what} but found "{word}"</source>
      <translation>se esperaba un número entero para {what}, pero hay "{word}"</translation>
    </message>
    <message>
      <source>expected a whole number from 1</source>
      <translation>se esperaba un número entero desde 1</translation>
    </message>
    <message>
      <source>expected an edge such as "e 1 2" but found "{word}"</source>
      <translation>se esperaba una arista como "e 1 2", pero hay "{word}"</translation>
    </message>
    <message>
      <source>expected distance or flat but found "{text}"</source>
      <translation>se esperaba distance o flat, pero hay "{text}"</translation>
    </message>
    <message>
      <source>expected numbers, names, true or false</source>
      <translation>se esperaban números, nombres, true o false</translation>
    </message>
    <message>
      <source>expected one number but found a vector or a matrix</source>
      <translation>se esperaba un solo número, pero hay un vector o una matriz</translation>
    </message>
    <message>
      <source>expected satisfy, minimize or maximize but found "{found}"</source>
      <translation>se esperaba satisfy, minimize o maximize, pero hay "{found}"</translation>
    </message>
    <message>
      <source>expected the --json output of a run with a solution, or names and values in JSON</source>
      <translation>se esperaba la salida --json de una ejecución con solución, o nombres y valores en JSON</translation>
    </message>
    <message>
      <source>expected the arguments ({expected})</source>
      <translation>se esperaban los argumentos ({expected})</translation>
    </message>
    <message>
      <source>expected the name of a domain but found {found}</source>
      <translation>se esperaba el nombre de un dominio, pero hay {found}</translation>
    </message>
    <message>
      <source>expected true or false but found "{text}"</source>
      <translation>se esperaba true o false, pero hay "{text}"</translation>
    </message>
    <message>
      <source>expected two sets</source>
      <translation>se esperaban dos conjuntos</translation>
    </message>
    <message>
      <source>expected {count} argument(s) and then a result</source>
      <translation>se esperaban {count} argumento(s) y luego un resultado</translation>
    </message>
    <message>
      <source>expected {count} entries but found {found}</source>
      <translation>se esperaban {count} entradas, pero hay {found}</translation>
    </message>
    <message>
      <source>expected {count} value(s) and then a level</source>
      <translation>se esperaban {count} valor(es) y luego un nivel</translation>
    </message>
    <message>
      <source>expected {kind} but found "{cell}"</source>
      <translation>se esperaba {kind}, pero hay "{cell}"</translation>
    </message>
    <message>
      <source>expected {length} {what} but found {count}</source>
      <translation>se esperaban {length} {what}, pero hay {count}</translation>
    </message>
    <message>
      <source>expected {size:,} costs but found {count}</source>
      <translation>se esperaban {size:,} costos, pero hay {count}</translation>
    </message>
    <message>
      <source>expected {wanted} but found "{text}"</source>
      <translation>se esperaba {wanted}, pero hay "{text}"</translation>
    </message>
    <message>
      <source>expected {wanted} but found {found}</source>
      <translation>se esperaba {wanted}, pero hay {found}</translation>
    </message>
    <message>
      <source>expected {wanted} but found {found} at item {number}</source>
      <translation>se esperaba {wanted}, pero hay {found} en el elemento {number}</translation>
    </message>
    <message>
      <source>expected {wanted} entries but found {count}</source>
      <translation>se esperaban {wanted} entradas, pero hay {count}</translation>
    </message>
    <message>
      <source>expected {wanted}; a number needs quotes, as in '0'</source>
      <translation>se esperaba {wanted}; un número necesita comillas, como '0'</translation>
    </message>
    <message>
      <source>expected {what} but found "{word}"</source>
      <translation>se esperaba {what}, pero hay "{word}"</translation>
    </message>
    <message>
      <source>factor {number}: {cause}</source>
      <translation>factor {number}: {cause}</translation>
    </message>
    <message>
      <source>false</source>
      <translation>falso</translation>
    </message>
    <message>
      <source>fill in "{slot}"</source>
      <translation>rellene "{slot}"</translation>
    </message>
    <message>
      <source>for a real number, write 0 &lt;= x &lt;= 2.5, or x = 1 or x = 2</source>
      <translation>para un número real, escriba 0 &lt;= x &lt;= 2.5, o bien x = 1 or x = 2</translation>
    </message>
    <message>
      <source>for {member}</source>
      <translation>para {member}</translation>
    </message>
    <message>
      <source>formula</source>
      <translation>fórmula</translation>
    </message>
    <message>
      <source>formulas</source>
      <translation>fórmulas</translation>
    </message>
    <message>
      <source>function</source>
      <translation>función</translation>
    </message>
    <message>
      <source>fuzzy</source>
      <translation>difuso</translation>
    </message>
    <message>
      <source>gap takes whole numbers; for reals write 30 &lt;= b - a &lt;= 40</source>
      <translation>gap recibe números enteros; con reales, escriba 30 &lt;= b - a &lt;= 40</translation>
    </message>
    <message>
      <source>give a "formula" or a "table"</source>
      <translation>indique "formula" o "table"</translation>
    </message>
    <message>
      <source>give a domain for each of the {count} parameters</source>
      <translation>indique un dominio para cada uno de los {count} parámetros</translation>
    </message>
    <message>
      <source>give a scheduler's address, or "local"</source>
      <translation>indique la dirección de un planificador, o "local"</translation>
    </message>
    <message>
      <source>give either "minimize" or "maximize"</source>
      <translation>indique "minimize" o "maximize", solo uno</translation>
    </message>
    <message>
      <source>give either a value or a formula</source>
      <translation>indique un valor o una fórmula, solo uno</translation>
    </message>
    <message>
      <source>goal</source>
      <translation>meta</translation>
    </message>
    <message>
      <source>greatest lower bound</source>
      <translation>ínfimo</translation>
    </message>
    <message>
      <source>has more than the limit of {limit:,} words and numbers</source>
      <translation>supera el límite de {limit:,} palabras y números</translation>
    </message>
    <message>
      <source>has {amount}, and may have at most {limit}</source>
      <translation>tiene {amount} y puede tener como máximo {limit}</translation>
    </message>
    <message>
      <source>has {amount}, and needs at least {limit}</source>
      <translation>tiene {amount} y necesita al menos {limit}</translation>
    </message>
    <message>
      <source>has {amount}, and needs exactly {limit}</source>
      <translation>tiene {amount} y necesita exactamente {limit}</translation>
    </message>
    <message>
      <source>has {size:,} tuples, and the limit is {limit:,}</source>
      <translation>tiene {size:,} tuplas, y el límite es {limit:,}</translation>
    </message>
    <message>
      <source>here this global constraint can only be all or nothing; change its measure</source>
      <translation>aquí esta restricción global solo puede ser de todo o nada; cambie su medida</translation>
    </message>
    <message>
      <source>hidden rows are read like the others</source>
      <translation>las filas ocultas se leen como las demás</translation>
    </message>
    <message>
      <source>high</source>
      <translation>valor máximo</translation>
    </message>
    <message>
      <source>hours {span}</source>
      <translation>horas {span}</translation>
    </message>
    <message>
      <source>idle_limit</source>
      <translation>límite sin mejora</translation>
    </message>
    <message>
      <source>in "{name}": {cause}</source>
      <translation>en "{name}": {cause}</translation>
    </message>
    <message>
      <source>in "{text}": {cause}</source>
      <translation>en "{text}": {cause}</translation>
    </message>
    <message>
      <source>includes</source>
      <translation>incluye</translation>
    </message>
    <message>
      <source>index</source>
      <translation>índice</translation>
    </message>
    <message>
      <source>inf stands for {limit:,} here: no larger whole number is tried</source>
      <translation>aquí inf equivale a {limit:,}: no se prueba ningún entero mayor</translation>
    </message>
    <message>
      <source>interest</source>
      <translation>de interés</translation>
    </message>
    <message>
      <source>is at least</source>
      <translation>es como mínimo</translation>
    </message>
    <message>
      <source>is at most</source>
      <translation>es como máximo</translation>
    </message>
    <message>
      <source>is larger than the limit of {limit} MiB</source>
      <translation>supera el límite de {limit} MiB</translation>
    </message>
    <message>
      <source>is no level of this semiring</source>
      <translation>no es un nivel de este semianillo</translation>
    </message>
    <message>
      <source>is the same as</source>
      <translation>es igual a</translation>
    </message>
    <message>
      <source>it cannot be printed to</source>
      <translation>no se puede imprimir ahí</translation>
    </message>
    <message>
      <source>it changes locked cells, which stay locked: {cells}</source>
      <translation>cambia celdas bloqueadas, que siguen bloqueadas: {cells}</translation>
    </message>
    <message>
      <source>it has more than the limit of {limit:,} cells</source>
      <translation>supera el límite de {limit:,} celdas</translation>
    </message>
    <message>
      <source>it has more than {limit:,} constraints, counting pairs</source>
      <translation>tiene más de {limit:,} restricciones, contando los pares</translation>
    </message>
    <message>
      <source>it has no column "{name}"</source>
      <translation>no tiene la columna "{name}"</translation>
    </message>
    <message>
      <source>it has {count:,} variables, and the limit is {limit}</source>
      <translation>tiene {count:,} variables, y el límite es {limit}</translation>
    </message>
    <message>
      <source>it never happens that {chosen}</source>
      <translation>nunca ocurre que {chosen}</translation>
    </message>
    <message>
      <source>items</source>
      <translation>elementos</translation>
    </message>
    <message>
      <source>its values do not fit in 64-bit integers</source>
      <translation>sus valores no caben en enteros de 64 bits</translation>
    </message>
    <message>
      <source>label</source>
      <translation>rótulos de fila</translation>
    </message>
    <message>
      <source>least upper bound</source>
      <translation>supremo</translation>
    </message>
    <message>
      <source>left</source>
      <translation>lado izquierdo</translation>
    </message>
    <message>
      <source>letters in a string</source>
      <translation>letras en una cadena</translation>
    </message>
    <message>
      <source>levels</source>
      <translation>niveles</translation>
    </message>
    <message>
      <source>leximin</source>
      <translation>leximin</translation>
    </message>
    <message>
      <source>line {line}</source>
      <translation>línea {line}</translation>
    </message>
    <message>
      <source>line {line}, column {column}</source>
      <translation>línea {line}, columna {column}</translation>
    </message>
    <message>
      <source>line {line}: "{name}" is an interval, so it is read as a variable</source>
      <translation>línea {line}: "{name}" es un intervalo, así que se lee como una variable</translation>
    </message>
    <message>
      <source>line {line}: as in IBEX, a^b^c is read as (a^b)^c, and a/-b*c as a/-(b*c)</source>
      <translation>línea {line}: como en IBEX, a^b^c se lee (a^b)^c, y a/-b*c se lee a/-(b*c)</translation>
    </message>
    <message>
      <source>list the numbers that the set may hold, as in set of {0.5, 1.2, 3}</source>
      <translation>enumere los números que puede contener el conjunto, como en set of {0.5, 1.2, 3}</translation>
    </message>
    <message>
      <source>locked</source>
      <translation>fijados</translation>
    </message>
    <message>
      <source>low</source>
      <translation>valor mínimo</translation>
    </message>
    <message>
      <source>lowest_cut</source>
      <translation>corte más laxo</translation>
    </message>
    <message>
      <source>measure</source>
      <translation>medida</translation>
    </message>
    <message>
      <source>met exactly</source>
      <translation>se cumple justo</translation>
    </message>
    <message>
      <source>method</source>
      <translation>método</translation>
    </message>
    <message>
      <source>month</source>
      <translation>mes</translation>
    </message>
    <message>
      <source>must be above 0 and at most 1</source>
      <translation>debe ser mayor que 0 y a lo sumo 1</translation>
    </message>
    <message>
      <source>must be between 0 and 1</source>
      <translation>debe estar entre 0 y 1</translation>
    </message>
    <message>
      <source>must not be negative</source>
      <translation>no puede ser menor que 0</translation>
    </message>
    <message>
      <source>name</source>
      <translation>nombre</translation>
    </message>
    <message>
      <source>name the two variables here, as in starter \ main, or give them as the scope</source>
      <translation>nombre aquí las dos variables, como entrada \ plato, o indíquelas en Variables</translation>
    </message>
    <message>
      <source>named values and numbers cannot be mixed</source>
      <translation>no se pueden mezclar valores con nombre y números</translation>
    </message>
    <message>
      <source>named values have no order; compare them with = or !=</source>
      <translation>los valores con nombre no tienen orden; compárelos con = o !=</translation>
    </message>
    <message>
      <source>names</source>
      <translation>nombres</translation>
    </message>
    <message>
      <source>names alone have no order; give one its domain, as in Size(small)</source>
      <translation>los nombres solos no tienen orden; dé a uno su dominio, como en Talla(chica)</translation>
    </message>
    <message>
      <source>names joined by &lt;</source>
      <translation>nombres unidos por &lt;</translation>
    </message>
    <message>
      <source>newton</source>
      <translation>Newton de intervalos</translation>
    </message>
    <message>
      <source>next</source>
      <translation>siguiente</translation>
    </message>
    <message>
      <source>no</source>
      <translation>no</translation>
    </message>
    <message>
      <source>no arguments</source>
      <translation>cero argumentos</translation>
    </message>
    <message>
      <source>no bounds on {names}: only 32-bit values are tried</source>
      <translation>no hay cotas para {names}: solo se prueban valores de 32 bits</translation>
    </message>
    <message>
      <source>no column of {table} fits this decision</source>
      <translation>ninguna columna de {table} encaja con esta decisión</translation>
    </message>
    <message>
      <source>no column of {table} names {other}</source>
      <translation>ninguna columna de {table} nombra a {other}</translation>
    </message>
    <message>
      <source>no comma may follow the last item</source>
      <translation>no puede haber una coma tras el último elemento</translation>
    </message>
    <message>
      <source>no definition of "{name}" takes {found}</source>
      <translation>ninguna definición de "{name}" recibe {found}</translation>
    </message>
    <message>
      <source>no distance is given from {one} to {other}</source>
      <translation>no hay distancia de {one} a {other}</translation>
    </message>
    <message>
      <source>no heading of {table} fits this rule</source>
      <translation>ningún encabezado de {table} encaja con esta regla</translation>
    </message>
    <message>
      <source>no rule uses {names}</source>
      <translation>ninguna regla usa {names}</translation>
    </message>
    <message>
      <source>no sheet in it has the headings of a view of this plan</source>
      <translation>ninguna de sus hojas tiene los encabezados de una vista de este plan</translation>
    </message>
    <message>
      <source>no table of this project was read from a file</source>
      <translation>ninguna tabla de este proyecto se leyó de un archivo</translation>
    </message>
    <message>
      <source>no table was found for "{role}"</source>
      <translation>no se encontró ninguna tabla para "{role}"</translation>
    </message>
    <message>
      <source>no table was found, so this was left out</source>
      <translation>no se encontró ninguna tabla, así que se omitió</translation>
    </message>
    <message>
      <source>none</source>
      <translation>ninguno</translation>
    </message>
    <message>
      <source>none or at least</source>
      <translation>cero o como mínimo</translation>
    </message>
    <message>
      <source>nothing in this plan has a date; if its days are numbered, give the first</source>
      <translation>nada en este plan tiene fecha; si sus días están numerados, indique el primero</translation>
    </message>
    <message>
      <source>nothing is chosen</source>
      <translation>no se elige nada</translation>
    </message>
    <message>
      <source>nothing may follow the solve item</source>
      <translation>no puede haber nada tras el elemento solve</translation>
    </message>
    <message>
      <source>nothing narrows</source>
      <translation>nada se reduce</translation>
    </message>
    <message>
      <source>objective</source>
      <translation>objetivo</translation>
    </message>
    <message>
      <source>objective is defined</source>
      <translation>el objetivo está definido</translation>
    </message>
    <message>
      <source>objective {number}: {cause}</source>
      <translation>objetivo {number}: {cause}</translation>
    </message>
    <message>
      <source>objective_search</source>
      <translation>búsqueda del objetivo</translation>
    </message>
    <message>
      <source>off</source>
      <translation>libres</translation>
    </message>
    <message>
      <source>on</source>
      <translation>ocupados</translation>
    </message>
    <message>
      <source>once spelled out, {fault}</source>
      <translation>una vez desarrollado, {fault}</translation>
    </message>
    <message>
      <source>one domain</source>
      <translation>un solo dominio</translation>
    </message>
    <message>
      <source>one level must be the worst, so that adding it changes nothing</source>
      <translation>un nivel debe ser el peor, de modo que sumarlo no cambie nada</translation>
    </message>
    <message>
      <source>one side has {count} entries and the other {other_count}</source>
      <translation>un lado tiene {count} entradas y el otro {other_count}</translation>
    </message>
    <message>
      <source>one table cannot have two roles</source>
      <translation>una tabla no puede tener dos papeles</translation>
    </message>
    <message>
      <source>one unit more would gain {amount}</source>
      <translation>una unidad más ganaría {amount}</translation>
    </message>
    <message>
      <source>one unit more would lose {amount}</source>
      <translation>una unidad más perdería {amount}</translation>
    </message>
    <message>
      <source>one unit of slack would gain nothing</source>
      <translation>una unidad de holgura no ganaría nada</translation>
    </message>
    <message>
      <source>one unit of slack would gain {amount}</source>
      <translation>una unidad de holgura ganaría {amount}</translation>
    </message>
    <message>
      <source>only a MiniZinc model takes data files</source>
      <translation>solo un modelo de MiniZinc admite archivos de datos</translation>
    </message>
    <message>
      <source>only a list or a table takes an index</source>
      <translation>solo una lista o una tabla admite un índice</translation>
    </message>
    <message>
      <source>only a list takes subscripts, and this is {found}</source>
      <translation>solo una lista admite subíndices, y esto es {found}</translation>
    </message>
    <message>
      <source>only a number, a date or a time can be compared with a limit</source>
      <translation>solo un número, una fecha o una hora se puede comparar con un límite</translation>
    </message>
    <message>
      <source>only a table can be shared</source>
      <translation>solo se puede compartir una tabla</translation>
    </message>
    <message>
      <source>only a table can reward a tuple; this cost must be a penalty</source>
      <translation>solo una tabla puede premiar una tupla; este costo debe ser una penalización</translation>
    </message>
    <message>
      <source>only a vector or a matrix can be sliced</source>
      <translation>solo se puede tomar un tramo de un vector o de una matriz</translation>
    </message>
    <message>
      <source>only the sheet "{title}" was read; the sheets are {names}</source>
      <translation>solo se leyó la hoja "{title}"; las hojas son {names}</translation>
    </message>
    <message>
      <source>opening it needs MiniZinc, and the minizinc program was not found</source>
      <translation>para abrirlo se necesita MiniZinc, y no se encontró el programa minizinc</translation>
    </message>
    <message>
      <source>over 10^24</source>
      <translation>más de 10^24</translation>
    </message>
    <message>
      <source>pairs to keep apart</source>
      <translation>pares que separar</translation>
    </message>
    <message>
      <source>parameters</source>
      <translation>parámetros</translation>
    </message>
    <message>
      <source>pareto</source>
      <translation>frente de Pareto</translation>
    </message>
    <message>
      <source>parts in one value</source>
      <translation>partes en un valor</translation>
    </message>
    <message>
      <source>penalties and levels may have at most {limit} decimal places</source>
      <translation>las penalizaciones y los niveles admiten a lo sumo {limit} decimales</translation>
    </message>
    <message>
      <source>penalty</source>
      <translation>penalización</translation>
    </message>
    <message>
      <source>period</source>
      <translation>franja</translation>
    </message>
    <message>
      <source>place</source>
      <translation>plaza</translation>
    </message>
    <message>
      <source>plan</source>
      <translation>plan</translation>
    </message>
    <message>
      <source>positions</source>
      <translation>posiciones</translation>
    </message>
    <message>
      <source>possible elements</source>
      <translation>elementos posibles</translation>
    </message>
    <message>
      <source>precision</source>
      <translation>precisión</translation>
    </message>
    <message>
      <source>probabilistic</source>
      <translation>probabilístico</translation>
    </message>
    <message>
      <source>probabilities are written as rounded logarithms, so a near tie may fall either way</source>
      <translation>las probabilidades se escriben como logaritmos redondeados, así que un casi empate puede decidirse de cualquier modo</translation>
    </message>
    <message>
      <source>propagation</source>
      <translation>propagación</translation>
    </message>
    <message>
      <source>real numbers are written as floats, and the precision is left out</source>
      <translation>los números reales se escriben como float, y la precisión se omite</translation>
    </message>
    <message>
      <source>real variables and the refinements of the goal best are solved on one thread, here</source>
      <translation>las variables reales y los refinamientos de la meta Mejor solución se resuelven aquí, en un solo hilo</translation>
    </message>
    <message>
      <source>relation</source>
      <translation>relación</translation>
    </message>
    <message>
      <source>relaxation</source>
      <translation>relajación lineal</translation>
    </message>
    <message>
      <source>repeat</source>
      <translation>repetir para</translation>
    </message>
    <message>
      <source>right</source>
      <translation>lado derecho</translation>
    </message>
    <message>
      <source>room</source>
      <translation>aula</translation>
    </message>
    <message>
      <source>row {count}</source>
      <translation>fila {count}</translation>
    </message>
    <message>
      <source>row {earlier_row} gives these values another level</source>
      <translation>la fila {earlier_row} da otro nivel a estos valores</translation>
    </message>
    <message>
      <source>row {header_row}</source>
      <translation>fila {header_row}</translation>
    </message>
    <message>
      <source>row {number} never applies: "{row}" is in no domain</source>
      <translation>la fila {number} nunca se aplica: "{row}" no está en ningún dominio</translation>
    </message>
    <message>
      <source>row {number} repeats an earlier row with another level, and is ignored</source>
      <translation>la fila {number} repite una anterior con otro nivel, y se ignora</translation>
    </message>
    <message>
      <source>row {number}: expected a list of {count} cells</source>
      <translation>fila {number}: se esperaba una lista de {count} celdas</translation>
    </message>
    <message>
      <source>row {number}: expected numbers, names, true or false</source>
      <translation>fila {number}: se esperaban números, nombres, true o false</translation>
    </message>
    <message>
      <source>row {number}: {cause}</source>
      <translation>fila {number}: {cause}</translation>
    </message>
    <message>
      <source>row {row}</source>
      <translation>fila {row}</translation>
    </message>
    <message>
      <source>row {row} of {table} has "{text}" where a number is needed</source>
      <translation>la fila {row} de {table} tiene "{text}" donde hace falta un número</translation>
    </message>
    <message>
      <source>row {row} of {table} runs from {first} to {last}</source>
      <translation>la fila {row} de {table} va de {first} a {last}</translation>
    </message>
    <message>
      <source>row {row} repeats the headings and was left out</source>
      <translation>la fila {row} repite los encabezados y se omitió</translation>
    </message>
    <message>
      <source>row {row} was taken for a note and left out</source>
      <translation>la fila {row} se tomó por una nota y se omitió</translation>
    </message>
    <message>
      <source>row {row} was taken for a title and left out</source>
      <translation>la fila {row} se tomó por un título y se omitió</translation>
    </message>
    <message>
      <source>row {row} was taken for a total and left out</source>
      <translation>la fila {row} se tomó por un total y se omitió</translation>
    </message>
    <message>
      <source>row {row}, {column}: {cause}</source>
      <translation>fila {row}, {column}: {cause}</translation>
    </message>
    <message>
      <source>row {row}: expected a list that starts with a name and subscripts</source>
      <translation>fila {row}: se esperaba una lista que empiece por un nombre y subíndices</translation>
    </message>
    <message>
      <source>row {row}: expected a name, a whole number, a list or an interval</source>
      <translation>fila {row}: se esperaba un nombre, un número entero, una lista o un intervalo</translation>
    </message>
    <message>
      <source>row {row}: this cell has a value already</source>
      <translation>fila {row}: esta celda ya tiene un valor</translation>
    </message>
    <message>
      <source>rows</source>
      <translation>filas</translation>
    </message>
    <message>
      <source>rows {first} and {second} of {table} give different numbers for the same case ({case})</source>
      <translation>las filas {first} y {second} de {table} dan números distintos para el mismo caso ({case})</translation>
    </message>
    <message>
      <source>rule</source>
      <translation>regla</translation>
    </message>
    <message>
      <source>scope</source>
      <translation>variables</translation>
    </message>
    <message>
      <source>seat</source>
      <translation>asiento</translation>
    </message>
    <message>
      <source>seed</source>
      <translation>semilla</translation>
    </message>
    <message>
      <source>semiring</source>
      <translation>semianillo</translation>
    </message>
    <message>
      <source>set-up times</source>
      <translation>tiempos de preparación</translation>
    </message>
    <message>
      <source>sets and other values with parts are written as one variable per part</source>
      <translation>los conjuntos y demás valores con partes se escriben como una variable por parte</translation>
    </message>
    <message>
      <source>settings</source>
      <translation>opciones</translation>
    </message>
    <message>
      <source>several rows of {table} are called "{name}"</source>
      <translation>varias filas de {table} se llaman "{name}"</translation>
    </message>
    <message>
      <source>shared table {number} has not been defined</source>
      <translation>la tabla compartida {number} no se ha definido</translation>
    </message>
    <message>
      <source>shared table {number} is for domains of other sizes</source>
      <translation>la tabla compartida {number} es para dominios de otros tamaños</translation>
    </message>
    <message>
      <source>shaving</source>
      <translation>recorte 3B</translation>
    </message>
    <message>
      <source>sheet "{name}"</source>
      <translation>hoja "{name}"</translation>
    </message>
    <message>
      <source>sizes</source>
      <translation>tamaños</translation>
    </message>
    <message>
      <source>something is chosen</source>
      <translation>se elige algo</translation>
    </message>
    <message>
      <source>spelling the model out up to here takes more than the limit of {limit:,} steps</source>
      <translation>desarrollar el modelo hasta aquí supera el límite de {limit:,} pasos</translation>
    </message>
    <message>
      <source>splitting</source>
      <translation>división</translation>
    </message>
    <message>
      <source>start</source>
      <translation>inicio</translation>
    </message>
    <message>
      <source>start_cut</source>
      <translation>primer corte</translation>
    </message>
    <message>
      <source>starts</source>
      <translation>inicios</translation>
    </message>
    <message>
      <source>starts after the end of</source>
      <translation>empieza cuando termina</translation>
    </message>
    <message>
      <source>strategy</source>
      <translation>estrategia</translation>
    </message>
    <message>
      <source>table</source>
      <translation>tabla</translation>
    </message>
    <message>
      <source>terms and tuples</source>
      <translation>términos y tuplas</translation>
    </message>
    <message>
      <source>text in quotes</source>
      <translation>un texto entre comillas</translation>
    </message>
    <message>
      <source>textbook algorithms solve at the cut and do not optimise</source>
      <translation>los algoritmos clásicos resuelven con el corte y no optimizan</translation>
    </message>
    <message>
      <source>the Pareto front cannot be combined with several best or with leximin</source>
      <translation>el frente de Pareto no puede combinarse con varias mejores ni con leximin</translation>
    </message>
    <message>
      <source>the absence covers no time of the plan</source>
      <translation>la ausencia no abarca ningún momento del plan</translation>
    </message>
    <message>
      <source>the array "{name}" needs a range and a list of items</source>
      <translation>el arreglo "{name}" necesita un rango y una lista de elementos</translation>
    </message>
    <message>
      <source>the attribute defaults pass the limit of {limit} characters</source>
      <translation>los valores por defecto de los atributos superan el límite de {limit} caracteres</translation>
    </message>
    <message>
      <source>the best level must change nothing under *</source>
      <translation>el mejor nivel debe ser neutro para *</translation>
    </message>
    <message>
      <source>the bound</source>
      <translation>la cota</translation>
    </message>
    <message>
      <source>the calendar "{name}" needs a last date</source>
      <translation>el calendario "{name}" necesita una última fecha</translation>
    </message>
    <message>
      <source>the column's role</source>
      <translation>la función de la columna</translation>
    </message>
    <message>
      <source>the cost of a change must not be negative</source>
      <translation>el costo de un cambio no puede ser negativo</translation>
    </message>
    <message>
      <source>the costs</source>
      <translation>los costos</translation>
    </message>
    <message>
      <source>the costs up to this constraint can add up to more than 64-bit integers hold; set a cut, or use smaller penalties or fewer decimal places</source>
      <translation>los costos hasta esta restricción pueden sumar más de lo que cabe en enteros de 64 bits; fije un corte, o use penalizaciones menores o menos decimales</translation>
    </message>
    <message>
      <source>the day comes first: {date}</source>
      <translation>el día va primero: {date}</translation>
    </message>
    <message>
      <source>the decision "{decision}" is not about {table}</source>
      <translation>la decisión "{decision}" no trata de {table}</translation>
    </message>
    <message>
      <source>the decision "{name}" must be right first</source>
      <translation>primero hay que corregir la decisión "{name}"</translation>
    </message>
    <message>
      <source>the default level</source>
      <translation>el nivel por defecto</translation>
    </message>
    <message>
      <source>the divisor is zero</source>
      <translation>el divisor es cero</translation>
    </message>
    <message>
      <source>the domain</source>
      <translation>el dominio</translation>
    </message>
    <message>
      <source>the domain {text} is empty</source>
      <translation>el dominio {text} está vacío</translation>
    </message>
    <message>
      <source>the encoding would need over {limit:,} table rows</source>
      <translation>la codificación necesitaría más de {limit:,} filas de tabla</translation>
    </message>
    <message>
      <source>the end of the file</source>
      <translation>el final del archivo</translation>
    </message>
    <message>
      <source>the end of the predicate</source>
      <translation>el final del predicado</translation>
    </message>
    <message>
      <source>the end of {what}</source>
      <translation>lo que cierra {what}</translation>
    </message>
    <message>
      <source>the exponent is negative</source>
      <translation>el exponente es negativo</translation>
    </message>
    <message>
      <source>the file ends before its solve item</source>
      <translation>el archivo termina antes de su elemento solve</translation>
    </message>
    <message>
      <source>the file ends before {what}</source>
      <translation>el archivo termina y falta {what}</translation>
    </message>
    <message>
      <source>the file ends too soon</source>
      <translation>el archivo termina antes de tiempo</translation>
    </message>
    <message>
      <source>the file goes on after its last bracket</source>
      <translation>el archivo continúa tras su último corchete</translation>
    </message>
    <message>
      <source>the file goes on after the "%" that ends it</source>
      <translation>el archivo continúa después del "%" que lo termina</translation>
    </message>
    <message>
      <source>the file goes on after the {count} cost functions it announces</source>
      <translation>el archivo continúa tras las {count} funciones de costo que anuncia</translation>
    </message>
    <message>
      <source>the file has format version {version} and this Holgura reads up to {other_version}; open it with a newer release</source>
      <translation>el archivo tiene la versión de formato {version} y este Holgura lee hasta la {other_version}; ábralo con una versión más reciente</translation>
    </message>
    <message>
      <source>the file has no header and no clauses</source>
      <translation>el archivo no tiene cabecera ni cláusulas</translation>
    </message>
    <message>
      <source>the file is empty</source>
      <translation>el archivo está vacío</translation>
    </message>
    <message>
      <source>the format "{format}" is not one of csv, csv-semicolon, xlsx</source>
      <translation>el formato "{format}" no está entre csv, csv-semicolon, xlsx</translation>
    </message>
    <message>
      <source>the formula</source>
      <translation>la fórmula</translation>
    </message>
    <message>
      <source>the global cost function "{keyword}" is not supported; the manual's page on file formats lists those that are</source>
      <translation>la función de costo global "{keyword}" no se admite; la página del manual sobre formatos de archivo enumera las que sí</translation>
    </message>
    <message>
      <source>the goal</source>
      <translation>la meta</translation>
    </message>
    <message>
      <source>the graph has no vertices</source>
      <translation>el grafo no tiene vértices</translation>
    </message>
    <message>
      <source>the header</source>
      <translation>la cabecera</translation>
    </message>
    <message>
      <source>the header promises {promised} clauses, but there are {found}</source>
      <translation>la cabecera anuncia {promised} cláusulas, pero hay {found}</translation>
    </message>
    <message>
      <source>the header promises {promised} edges, but there are {count}</source>
      <translation>la cabecera anuncia {promised} aristas, pero hay {count}</translation>
    </message>
    <message>
      <source>the heading</source>
      <translation>el encabezado</translation>
    </message>
    <message>
      <source>the headings do not tell what the sheet holds; choose one of {kinds}, or import it as records</source>
      <translation>los encabezados no indican qué contiene la hoja; elija entre {kinds}, o impórtela como registros</translation>
    </message>
    <message>
      <source>the headings of {table}: {names}</source>
      <translation>los encabezados de {table}: {names}</translation>
    </message>
    <message>
      <source>the headings were found down the first column</source>
      <translation>los encabezados están en la primera columna</translation>
    </message>
    <message>
      <source>the hidden sheet "{name}" was left out</source>
      <translation>se omitió la hoja oculta "{name}"</translation>
    </message>
    <message>
      <source>the high end</source>
      <translation>el valor máximo</translation>
    </message>
    <message>
      <source>the index calls for {wanted} values, but there are {found}</source>
      <translation>el índice pide {wanted} valores, pero hay {found}</translation>
    </message>
    <message>
      <source>the index is out of range</source>
      <translation>el índice está fuera de rango</translation>
    </message>
    <message>
      <source>the index {position} is outside 1..{count}</source>
      <translation>el índice {position} está fuera de 1..{count}</translation>
    </message>
    <message>
      <source>the key "{twice}" stands twice in one object, so one would be lost</source>
      <translation>la clave "{twice}" aparece dos veces en un objeto, así que una se perdería</translation>
    </message>
    <message>
      <source>the label</source>
      <translation>el rótulo</translation>
    </message>
    <message>
      <source>the largest domain size</source>
      <translation>el mayor tamaño de dominio</translation>
    </message>
    <message>
      <source>the last clause does not end with 0; check that the file was not cut short</source>
      <translation>la última cláusula no termina en 0; compruebe que el archivo no esté truncado</translation>
    </message>
    <message>
      <source>the last date comes before the first</source>
      <translation>la última fecha es anterior a la primera</translation>
    </message>
    <message>
      <source>the left side</source>
      <translation>el lado izquierdo</translation>
    </message>
    <message>
      <source>the level</source>
      <translation>el nivel</translation>
    </message>
    <message>
      <source>the level {cell} {fault}</source>
      <translation>el nivel {cell} {fault}</translation>
    </message>
    <message>
      <source>the level {text} {fault}</source>
      <translation>el nivel {text} {fault}</translation>
    </message>
    <message>
      <source>the leximin tie-break finds one best solution, not several</source>
      <translation>el desempate por leximin halla una sola mejor solución, no varias</translation>
    </message>
    <message>
      <source>the longest length must be 1 or more, with under 2^62 strings</source>
      <translation>la longitud máxima debe ser 1 o más, con menos de 2^62 cadenas</translation>
    </message>
    <message>
      <source>the low end</source>
      <translation>el valor mínimo</translation>
    </message>
    <message>
      <source>the lower end</source>
      <translation>el extremo inferior</translation>
    </message>
    <message>
      <source>the model cannot be encoded: "{label}" {reason}</source>
      <translation>no se puede codificar el modelo: "{label}" {reason}</translation>
    </message>
    <message>
      <source>the model computes with real numbers, which these algorithms do not</source>
      <translation>el modelo calcula con números reales, y estos algoritmos no</translation>
    </message>
    <message>
      <source>the model has no variables yet</source>
      <translation>el modelo aún no tiene variables</translation>
    </message>
    <message>
      <source>the model is classical, so penalties and levels have no effect</source>
      <translation>el modelo es clásico, así que las penalizaciones y los niveles no tienen efecto</translation>
    </message>
    <message>
      <source>the model is now fuzzy, so that its penalties and levels count</source>
      <translation>el modelo ahora es difuso, para que cuenten sus penalizaciones y niveles</translation>
    </message>
    <message>
      <source>the model is too large for path consistency: the limit is {limit} values in all the domains together</source>
      <translation>el modelo es demasiado grande para la consistencia de caminos: el límite es {limit} valores entre todos los dominios</translation>
    </message>
    <message>
      <source>the model is too large for the textbook algorithms: {reason}</source>
      <translation>el modelo es demasiado grande para los algoritmos clásicos: {reason}</translation>
    </message>
    <message>
      <source>the model is too large for {k}-consistency: the limit is {limit:,} assignments of {k} variables</source>
      <translation>el modelo es demasiado grande para la {k}-consistencia: el límite es de {limit:,} asignaciones de {k} variables</translation>
    </message>
    <message>
      <source>the model needs a data file. MiniZinc says: {message}</source>
      <translation>el modelo necesita un archivo de datos. MiniZinc dice: {message}</translation>
    </message>
    <message>
      <source>the model now has a fault: {error}</source>
      <translation>el modelo ahora tiene un error: {error}</translation>
    </message>
    <message>
      <source>the month comes first: {date}</source>
      <translation>el mes va primero: {date}</translation>
    </message>
    <message>
      <source>the name</source>
      <translation>el nombre</translation>
    </message>
    <message>
      <source>the name "{name}" is taken</source>
      <translation>el nombre "{name}" ya está en uso</translation>
    </message>
    <message>
      <source>the name "{name}" is used twice</source>
      <translation>el nombre "{name}" se usa dos veces</translation>
    </message>
    <message>
      <source>the name is empty</source>
      <translation>el nombre está vacío</translation>
    </message>
    <message>
      <source>the name of a value must not be a number, as {word} is</source>
      <translation>el nombre de un valor no puede ser un número, como lo es {word}</translation>
    </message>
    <message>
      <source>the number in {table}</source>
      <translation>el número de {table}</translation>
    </message>
    <message>
      <source>the number of cost functions</source>
      <translation>el número de funciones de costo</translation>
    </message>
    <message>
      <source>the number of tuples</source>
      <translation>el número de tuplas</translation>
    </message>
    <message>
      <source>the number of variables</source>
      <translation>el número de variables</translation>
    </message>
    <message>
      <source>the number of {counted} is {bound} {number}</source>
      <translation>el número de {counted} es {bound} {number}</translation>
    </message>
    <message>
      <source>the number {number}</source>
      <translation>el número {number}</translation>
    </message>
    <message>
      <source>the objective: {cause}</source>
      <translation>el objetivo: {cause}</translation>
    </message>
    <message>
      <source>the output ranges do not fit the array "{name}"</source>
      <translation>los rangos de salida no corresponden al arreglo "{name}"</translation>
    </message>
    <message>
      <source>the parameter "{name}" has no value</source>
      <translation>el parámetro "{name}" no tiene valor</translation>
    </message>
    <message>
      <source>the penalty {penalty} is not an exact decimal</source>
      <translation>la penalización {penalty} no es un decimal exacto</translation>
    </message>
    <message>
      <source>the penalty {penalty} {fault}</source>
      <translation>la penalización {penalty} {fault}</translation>
    </message>
    <message>
      <source>the plan ends on {last}, and there are new dates after that in {tables}</source>
      <translation>el plan termina el {last}, y hay fechas nuevas posteriores en {tables}</translation>
    </message>
    <message>
      <source>the plan has no cell "{name}"</source>
      <translation>el plan no tiene la celda "{name}"</translation>
    </message>
    <message>
      <source>the plan has no cell or row "{name}"</source>
      <translation>el plan no tiene la celda ni la fila "{name}"</translation>
    </message>
    <message>
      <source>the problem's name</source>
      <translation>el nombre del problema</translation>
    </message>
    <message>
      <source>the relation</source>
      <translation>la relación</translation>
    </message>
    <message>
      <source>the report would overwrite the project or the source of its records</source>
      <translation>el informe sobrescribiría el proyecto o el origen de sus registros</translation>
    </message>
    <message>
      <source>the right side</source>
      <translation>el lado derecho</translation>
    </message>
    <message>
      <source>the rows of a table must all have the same length</source>
      <translation>todas las filas de una tabla deben tener la misma longitud</translation>
    </message>
    <message>
      <source>the rows {one} and {other}</source>
      <translation>las filas {one} y {other}</translation>
    </message>
    <message>
      <source>the scheduler was restarted or lost, and the work with it; solve again</source>
      <translation>el planificador se reinició o se perdió, y con él el trabajo; resuelva de nuevo</translation>
    </message>
    <message>
      <source>the scope</source>
      <translation>la lista de variables</translation>
    </message>
    <message>
      <source>the self-contained application cannot use clusters; leave the cluster out to solve on this computer's cores, or run Holgura from its source</source>
      <translation>la aplicación autónoma no puede usar clústeres; quite el clúster para resolver con los núcleos de este equipo, o ejecute Holgura desde su código fuente</translation>
    </message>
    <message>
      <source>the semiring needs at least one factor</source>
      <translation>el semianillo necesita al menos un factor</translation>
    </message>
    <message>
      <source>the set "{name}" needs a finite domain</source>
      <translation>el conjunto "{name}" necesita un dominio finito</translation>
    </message>
    <message>
      <source>the size must be from 0 to the limit of {limit:,}</source>
      <translation>el tamaño debe estar entre 0 y el límite de {limit:,}</translation>
    </message>
    <message>
      <source>the sizes on the two sides of "{sign}" do not fit</source>
      <translation>los tamaños a ambos lados de "{sign}" no concuerdan</translation>
    </message>
    <message>
      <source>the slice {first}:{last} is empty</source>
      <translation>el tramo {first}:{last} está vacío</translation>
    </message>
    <message>
      <source>the soft or nested alldifferents up to here have more than the limit of {limit:,} pairs of an item and a value</source>
      <translation>los alldifferent débiles o anidados que hay hasta aquí superan el límite de {limit:,} pares de elemento y valor</translation>
    </message>
    <message>
      <source>the solutions of a model with real variables cannot be counted</source>
      <translation>las soluciones de un modelo con variables reales no se pueden contar</translation>
    </message>
    <message>
      <source>the spreadsheet left the error {text} here</source>
      <translation>la hoja de cálculo dejó aquí el error {text}</translation>
    </message>
    <message>
      <source>the start gives "{unfit}" a value outside its domain ({count} left out)</source>
      <translation>el punto de partida da a "{unfit}" un valor fuera de su dominio (se omiten {count})</translation>
    </message>
    <message>
      <source>the start has {count} codes for {other_count} variables</source>
      <translation>el punto de partida tiene {count} códigos para {other_count} variables</translation>
    </message>
    <message>
      <source>the start names "{unknown}", which is no variable ({count} left out)</source>
      <translation>el punto de partida nombra "{unknown}", que no es una variable (se omiten {count})</translation>
    </message>
    <message>
      <source>the table "{lender}" is for domains of other sizes</source>
      <translation>la tabla "{lender}" es para dominios de otros tamaños</translation>
    </message>
    <message>
      <source>the table needs {size:,} entries, each T or F</source>
      <translation>la tabla necesita {size:,} entradas, cada una T o F</translation>
    </message>
    <message>
      <source>the table of {sign} needs a row and a column for each level</source>
      <translation>la tabla de {sign} necesita una fila y una columna por nivel</translation>
    </message>
    <message>
      <source>the tables up to here have more than the limit of {limit:,} cells</source>
      <translation>las tablas hasta aquí superan el límite de {limit:,} celdas</translation>
    </message>
    <message>
      <source>the top weight</source>
      <translation>el peso máximo</translation>
    </message>
    <message>
      <source>the total of {counted} is {bound} {number}</source>
      <translation>el total de {counted} es {bound} {number}</translation>
    </message>
    <message>
      <source>the transitions must be a table: a row per state, a column per symbol</source>
      <translation>las transiciones deben ser una tabla: una fila por estado y una columna por símbolo</translation>
    </message>
    <message>
      <source>the two lists of variables must be of one length</source>
      <translation>las dos listas de variables deben tener la misma longitud</translation>
    </message>
    <message>
      <source>the upper bound</source>
      <translation>la cota superior</translation>
    </message>
    <message>
      <source>the upper end</source>
      <translation>el extremo superior</translation>
    </message>
    <message>
      <source>the value</source>
      <translation>el valor</translation>
    </message>
    <message>
      <source>the value of {text}</source>
      <translation>el valor de {text}</translation>
    </message>
    <message>
      <source>the value {value} is not in the domain 0..{last}</source>
      <translation>el valor {value} no está en el dominio 0..{last}</translation>
    </message>
    <message>
      <source>the values</source>
      <translation>los valores</translation>
    </message>
    <message>
      <source>the values in this constraint are too large to work with in 64-bit integers</source>
      <translation>los valores de esta restricción son demasiado grandes para operar con enteros de 64 bits</translation>
    </message>
    <message>
      <source>the values in {table}: {names}</source>
      <translation>los valores de {table}: {names}</translation>
    </message>
    <message>
      <source>the variable "{name}" has no values</source>
      <translation>la variable "{name}" no tiene valores</translation>
    </message>
    <message>
      <source>the variable "{name}" lists a value twice</source>
      <translation>la variable "{name}" repite un valor</translation>
    </message>
    <message>
      <source>the variable "{old}" is now "{name}", because a value has its name</source>
      <translation>la variable "{old}" ahora es "{name}", porque un valor tiene su nombre</translation>
    </message>
    <message>
      <source>the variable "{word}" is not in the scope</source>
      <translation>la variable "{word}" no está entre las de la función</translation>
    </message>
    <message>
      <source>the variable's name</source>
      <translation>el nombre de la variable</translation>
    </message>
    <message>
      <source>the vertices are 1..{size}</source>
      <translation>los vértices son 1..{size}</translation>
    </message>
    <message>
      <source>the weights of the edges were left out</source>
      <translation>se omitieron los pesos de las aristas</translation>
    </message>
    <message>
      <source>the weights of the vertices play no part in colouring, and were left out</source>
      <translation>los pesos de los vértices no intervienen en el coloreo y se omitieron</translation>
    </message>
    <message>
      <source>the workbook has more than the limit of {limit:,} cells</source>
      <translation>el libro supera el límite de {limit:,} celdas</translation>
    </message>
    <message>
      <source>the worst level must stay the worst under *</source>
      <translation>el peor nivel debe ser absorbente para *</translation>
    </message>
    <message>
      <source>the {what} must be numbers</source>
      <translation>{what}: se esperaban números</translation>
    </message>
    <message>
      <source>there are no rows to import</source>
      <translation>no hay filas que importar</translation>
    </message>
    <message>
      <source>there are two variables "{name}"</source>
      <translation>hay dos variables "{name}"</translation>
    </message>
    <message>
      <source>there is a choice</source>
      <translation>hay que elegir</translation>
    </message>
    <message>
      <source>there is no calendar "{name}"</source>
      <translation>no hay ningún calendario "{name}"</translation>
    </message>
    <message>
      <source>there is no column "{heading_or_letters}"</source>
      <translation>no existe la columna "{heading_or_letters}"</translation>
    </message>
    <message>
      <source>there is no decision "{name}"</source>
      <translation>no hay ninguna decisión "{name}"</translation>
    </message>
    <message>
      <source>there is no row {header_row}</source>
      <translation>no existe la fila {header_row}</translation>
    </message>
    <message>
      <source>there is no sample "{key}"; choose from {listed}</source>
      <translation>no existe el ejemplo "{key}"; elija entre {listed}</translation>
    </message>
    <message>
      <source>there is no sentence "{name}"</source>
      <translation>no hay ninguna frase "{name}"</translation>
    </message>
    <message>
      <source>there is no sheet "{name}"; the sheets are {names}</source>
      <translation>no hay ninguna hoja "{name}"; las hojas son {names}</translation>
    </message>
    <message>
      <source>there is no solution to keep</source>
      <translation>no hay ninguna solución que guardar</translation>
    </message>
    <message>
      <source>there is no state {number}; the states are 1..{states}</source>
      <translation>no existe el estado {number}; los estados son 1..{states}</translation>
    </message>
    <message>
      <source>there is no state {state}; the last is {last}</source>
      <translation>no existe el estado {state}; el último es {last}</translation>
    </message>
    <message>
      <source>there is no such item</source>
      <translation>no existe ese elemento</translation>
    </message>
    <message>
      <source>there is no table "{lender}" to share</source>
      <translation>no existe una tabla "{lender}" que compartir</translation>
    </message>
    <message>
      <source>there is no table in it</source>
      <translation>no contiene ninguna tabla</translation>
    </message>
    <message>
      <source>there is no table or calendar "{name}"</source>
      <translation>no hay ninguna tabla ni calendario "{name}"</translation>
    </message>
    <message>
      <source>there is no variable "{name}" to pin</source>
      <translation>no existe una variable "{name}" que fijar</translation>
    </message>
    <message>
      <source>there is no variable "{unknown}"</source>
      <translation>no existe la variable "{unknown}"</translation>
    </message>
    <message>
      <source>there is no variable "{unknown}" to give to an agent</source>
      <translation>no existe la variable "{unknown}" para darla a un agente</translation>
    </message>
    <message>
      <source>there is no variable "{word}"</source>
      <translation>no existe la variable "{word}"</translation>
    </message>
    <message>
      <source>there is no variable {number}; the last is {last}</source>
      <translation>no existe la variable {number}; la última es {last}</translation>
    </message>
    <message>
      <source>there is no view "{name}"; choose {titles}</source>
      <translation>no existe la vista "{name}"; elija {titles}</translation>
    </message>
    <message>
      <source>there is nobody called "{text}" in this plan</source>
      <translation>en este plan no hay nadie que se llame "{text}"</translation>
    </message>
    <message>
      <source>there is nothing in it</source>
      <translation>no contiene nada</translation>
    </message>
    <message>
      <source>these arguments are too long together; make named domains of them</source>
      <translation>estos argumentos son demasiado largos en conjunto; conviértalos en dominios con nombre</translation>
    </message>
    <message>
      <source>these labels are not those of "{set_name}", which indexes "{name}"</source>
      <translation>estos rótulos no son los de "{set_name}", que indexa "{name}"</translation>
    </message>
    <message>
      <source>these parts differ in size</source>
      <translation>estas partes difieren en tamaño</translation>
    </message>
    <message>
      <source>these steps take up to {parts:,} numbers and elements of sets, and {nodes:,} operators and operands</source>
      <translation>estos pasos admiten hasta {parts:,} números y elementos de conjuntos, y {nodes:,} operadores y operandos</translation>
    </message>
    <message>
      <source>these tuples have different numbers of components</source>
      <translation>estas tuplas tienen distinto número de componentes</translation>
    </message>
    <message>
      <source>this can never hold: is an index out of range, or a divisor zero?</source>
      <translation>esto nunca puede cumplirse: ¿hay un índice fuera de rango o un divisor cero?</translation>
    </message>
    <message>
      <source>this choice is for whole numbers only, and the model has real numbers</source>
      <translation>esta opción es solo para números enteros, y el modelo tiene números reales</translation>
    </message>
    <message>
      <source>this cost function takes {arity} variables, not {found}</source>
      <translation>esta función de costo recibe {arity} variables, no {found}</translation>
    </message>
    <message>
      <source>this cost is too large to add up in 64-bit integers</source>
      <translation>este costo es demasiado grande para sumarlo en enteros de 64 bits</translation>
    </message>
    <message>
      <source>this formula has no saved result; open the workbook and save it again</source>
      <translation>esta fórmula no tiene un resultado guardado; abra el libro y guárdelo de nuevo</translation>
    </message>
    <message>
      <source>this has more than the limit of {limit:,} cases</source>
      <translation>esto supera el límite de {limit:,} casos</translation>
    </message>
    <message>
      <source>this has more than the limit of {limit:,} members</source>
      <translation>esto supera el límite de {limit:,} miembros</translation>
    </message>
    <message>
      <source>this has no value here</source>
      <translation>esto no tiene valor aquí</translation>
    </message>
    <message>
      <source>this has {count:,} {things}, and the limit is {limit:,}</source>
      <translation>esto tiene {count:,} {things}, y el límite es {limit:,}</translation>
    </message>
    <message>
      <source>this holds half of a character</source>
      <translation>esto contiene un carácter incompleto</translation>
    </message>
    <message>
      <source>this is a damaged old or password-protected workbook; save it as XLSX</source>
      <translation>es un libro antiguo dañado o protegido con contraseña; guárdelo como XLSX</translation>
    </message>
    <message>
      <source>this is empty</source>
      <translation>esto está vacío</translation>
    </message>
    <message>
      <source>this is for whole numbers only, and the model has real numbers</source>
      <translation>esto es solo para números enteros, y el modelo tiene números reales</translation>
    </message>
    <message>
      <source>this is neither CSV text nor an XLSX workbook</source>
      <translation>esto no es un texto CSV ni un libro XLSX</translation>
    </message>
    <message>
      <source>this is nested more than the limit of {limit} deep</source>
      <translation>esto supera el límite de {limit} niveles de anidamiento</translation>
    </message>
    <message>
      <source>this is no constant</source>
      <translation>esto no es una constante</translation>
    </message>
    <message>
      <source>this is no finite chain, so it has no ranks</source>
      <translation>esto no es una cadena finita, así que sus valores no tienen posición</translation>
    </message>
    <message>
      <source>this is no lattice: "{name}" and "{other_name}" have no {missing}</source>
      <translation>esto no es un retículo: "{name}" y "{other_name}" no tienen {missing}</translation>
    </message>
    <message>
      <source>this is no semiring: {fault}</source>
      <translation>esto no es un semianillo: {fault}</translation>
    </message>
    <message>
      <source>this is no value of {title}</source>
      <translation>esto no es un valor de {title}</translation>
    </message>
    <message>
      <source>this is not CSV ({error})</source>
      <translation>esto no es CSV ({error})</translation>
    </message>
    <message>
      <source>this is not a Holgura project: it lacks "format": "holgura"</source>
      <translation>esto no es un proyecto de Holgura: le falta "format": "holgura"</translation>
    </message>
    <message>
      <source>this is not a readable workbook; save it as XLSX or CSV</source>
      <translation>este libro no se puede leer; guárdelo como XLSX o CSV</translation>
    </message>
    <message>
      <source>this is not a workbook, so it has no sheet "{name}"</source>
      <translation>esto no es un libro, así que no tiene la hoja "{name}"</translation>
    </message>
    <message>
      <source>this is not an AIspace CSP file, which has &lt;CSPIF&gt; and &lt;CSP&gt;</source>
      <translation>esto no es un archivo CSP de AIspace, que lleva &lt;CSPIF&gt; y &lt;CSP&gt;</translation>
    </message>
    <message>
      <source>this is not readable text; save the file as UTF-8</source>
      <translation>esto no es texto legible; guarde el archivo como UTF-8</translation>
    </message>
    <message>
      <source>this is not text in {encoding}</source>
      <translation>esto no es texto en {encoding}</translation>
    </message>
    <message>
      <source>this is not valid JSON ({error})</source>
      <translation>esto no es JSON válido ({error})</translation>
    </message>
    <message>
      <source>this is not well-formed XML: {code}</source>
      <translation>esto no es XML bien formado: {code}</translation>
    </message>
    <message>
      <source>this is stored as a date or a time; format the cell as text and type it again</source>
      <translation>esto está guardado como fecha u hora; dé formato de texto a la celda y escríbalo de nuevo</translation>
    </message>
    <message>
      <source>this is too far away to draw</source>
      <translation>esto está demasiado lejos para dibujarlo</translation>
    </message>
    <message>
      <source>this is too large for domain propagation, so it uses bounds</source>
      <translation>esto es demasiado grande para la propagación de dominios, así que se usan cotas</translation>
    </message>
    <message>
      <source>this must be known before solving, so it cannot depend on a variable</source>
      <translation>esto debe conocerse antes de resolver, así que no puede depender de una variable</translation>
    </message>
    <message>
      <source>this name is no value of {title}</source>
      <translation>este nombre no es un valor de {title}</translation>
    </message>
    <message>
      <source>this needs a built-in semiring, and the model has its own</source>
      <translation>esto necesita un semianillo predefinido, y el modelo tiene uno propio</translation>
    </message>
    <message>
      <source>this penalty names no level of the semiring</source>
      <translation>esta penalización no nombra ningún nivel del semianillo</translation>
    </message>
    <message>
      <source>this plan has no days or times</source>
      <translation>este plan no tiene días ni horas</translation>
    </message>
    <message>
      <source>this plan has no view with a page for each person</source>
      <translation>este plan no tiene una vista con una página por persona</translation>
    </message>
    <message>
      <source>this power</source>
      <translation>esta potencia</translation>
    </message>
    <message>
      <source>this predicate is not supported; flatten with --solver holgura</source>
      <translation>no se admite este predicado; aplane el modelo con --solver holgura</translation>
    </message>
    <message>
      <source>this project has no plan yet; solve it and keep the solution</source>
      <translation>este proyecto aún no tiene plan; resuélvalo y guarde la solución</translation>
    </message>
    <message>
      <source>this quote is never closed</source>
      <translation>esta comilla no se cierra</translation>
    </message>
    <message>
      <source>this row needs a name</source>
      <translation>esta fila necesita un nombre</translation>
    </message>
    <message>
      <source>this rule is not monotone: when {name}(...) narrows from {before} to {after}, {end} goes from {was} to {now}, which lets back in values that the rule had removed</source>
      <translation>esta regla no es monótona: cuando {name}(...) se estrecha de {before} a {after}, {end} pasa de {was} a {now}, lo que readmite valores que la regla había quitado</translation>
    </message>
    <message>
      <source>this sentence cannot be limited by what is chosen</source>
      <translation>esta frase no se puede limitar por lo que se elige</translation>
    </message>
    <message>
      <source>this sentence does not suit this kind of decision</source>
      <translation>esta frase no sirve para este tipo de decisión</translation>
    </message>
    <message>
      <source>this sentence has no slot "{name}"</source>
      <translation>esta frase no tiene el hueco "{name}"</translation>
    </message>
    <message>
      <source>this sentence needs a calendar</source>
      <translation>esta frase necesita un calendario</translation>
    </message>
    <message>
      <source>this sentence needs a decision that chooses from a table</source>
      <translation>esta frase necesita una decisión que elija de una tabla</translation>
    </message>
    <message>
      <source>this set may be undefined; loop over its possible elements</source>
      <translation>este conjunto puede estar indefinido; recorra sus elementos posibles</translation>
    </message>
    <message>
      <source>this takes whole numbers or names, with no real number in them</source>
      <translation>esto recibe enteros o nombres, sin ningún número real</translation>
    </message>
    <message>
      <source>this view is too wide for a workbook; write it as CSV</source>
      <translation>esta vista es demasiado ancha para un libro; escríbala como CSV</translation>
    </message>
    <message>
      <source>this would take {names} out of {set}; say that it may shrink, if that is meant</source>
      <translation>esto quitaría {names} de {set}; indique que puede reducirse, si es lo que quiere</translation>
    </message>
    <message>
      <source>threads</source>
      <translation>hilos</translation>
    </message>
    <message>
      <source>time limit</source>
      <translation>tiempo límite</translation>
    </message>
    <message>
      <source>time_limit</source>
      <translation>tiempo límite</translation>
    </message>
    <message>
      <source>true</source>
      <translation>verdadero</translation>
    </message>
    <message>
      <source>true or false</source>
      <translation>true o false</translation>
    </message>
    <message>
      <source>two domains or more</source>
      <translation>dos dominios o más</translation>
    </message>
    <message>
      <source>two elements of this set agree in their first 15 digits</source>
      <translation>dos elementos de este conjunto coinciden en sus primeras 15 cifras</translation>
    </message>
    <message>
      <source>undecided</source>
      <translation>por decidir</translation>
    </message>
    <message>
      <source>undefined</source>
      <translation>indefinido</translation>
    </message>
    <message>
      <source>unknown function "{name}"</source>
      <translation>función sin definir: "{name}"</translation>
    </message>
    <message>
      <source>unknown key "{key}" is kept but unused</source>
      <translation>la clave desconocida "{key}" se conserva, pero no se usa</translation>
    </message>
    <message>
      <source>unknown name "{name}"</source>
      <translation>nombre sin definir: "{name}"</translation>
    </message>
    <message>
      <source>unknown {what} "{name}"</source>
      <translation>{what} sin definir: "{name}"</translation>
    </message>
    <message>
      <source>unknown {what} "{name}"; did you mean "{hint}"?</source>
      <translation>{what} sin definir: "{name}"; ¿quiso decir "{hint}"?</translation>
    </message>
    <message>
      <source>unpacks to more than the limit of {limit} MiB</source>
      <translation>supera al descomprimirse el límite de {limit} MiB</translation>
    </message>
    <message>
      <source>val(x) belongs in a rule, such as y within [val(x), top]</source>
      <translation>val(x) va dentro de una regla, como y within [val(x), top]</translation>
    </message>
    <message>
      <source>valuation within the cut</source>
      <translation>valuación dentro del corte</translation>
    </message>
    <message>
      <source>value</source>
      <translation>valor</translation>
    </message>
    <message>
      <source>value_order</source>
      <translation>orden de valores</translation>
    </message>
    <message>
      <source>values</source>
      <translation>valores</translation>
    </message>
    <message>
      <source>values of {column}</source>
      <translation>valores de {column}</translation>
    </message>
    <message>
      <source>variable</source>
      <translation>variable</translation>
    </message>
    <message>
      <source>variable {number} has no values</source>
      <translation>la variable {number} no tiene valores</translation>
    </message>
    <message>
      <source>variables</source>
      <translation>variables</translation>
    </message>
    <message>
      <source>version</source>
      <translation>versión</translation>
    </message>
    <message>
      <source>week</source>
      <translation>semana</translation>
    </message>
    <message>
      <source>weekday</source>
      <translation>día de la semana</translation>
    </message>
    <message>
      <source>weekend</source>
      <translation>fin de semana</translation>
    </message>
    <message>
      <source>weighted</source>
      <translation>ponderado</translation>
    </message>
    <message>
      <source>with this the model has {total:,} variables, and the limit is {limit:,}</source>
      <translation>con esto el modelo tiene {total:,} variables, y el límite es {limit:,}</translation>
    </message>
    <message>
      <source>write "with" once, as in set of 1..5 with {1, 2}</source>
      <translation>escriba "with" una sola vez, como en set of 1..5 with {1, 2}</translation>
    </message>
    <message>
      <source>write one part for each factor, as in {example}</source>
      <translation>escriba una parte por factor, como en {example}</translation>
    </message>
    <message>
      <source>write strings(letters, longest length), as in strings({a, b}, 4)</source>
      <translation>escriba strings(letras, longitud máxima), como en strings({a, b}, 4)</translation>
    </message>
    <message>
      <source>wrong number of arguments; write {usage}</source>
      <translation>número incorrecto de argumentos; escriba {usage}</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>sí</translation>
    </message>
    <message>
      <source>yes or no</source>
      <translation>sí o no</translation>
    </message>
    <message>
      <source>{algorithm} takes no value order</source>
      <translation>{algorithm} no admite un orden de valores</translation>
    </message>
    <message>
      <source>{algorithm} takes no variable order</source>
      <translation>{algorithm} no admite un orden de variables</translation>
    </message>
    <message>
      <source>{bound} as many {counted} as {source} says</source>
      <translation>el número de {counted} es {bound} el que indica {source}</translation>
    </message>
    <message>
      <source>{cause} (a table's variables must be in the model first)</source>
      <translation>{cause} (las variables de una tabla deben estar antes en el modelo)</translation>
    </message>
    <message>
      <source>{choice} or none</source>
      <translation>{choice} o nada</translation>
    </message>
    <message>
      <source>{column} does not name rows of {table}</source>
      <translation>{column} no nombra filas de {table}</translation>
    </message>
    <message>
      <source>{column} is at least {values}</source>
      <translation>{column} es como mínimo {values}</translation>
    </message>
    <message>
      <source>{column} is at most {values}</source>
      <translation>{column} es como máximo {values}</translation>
    </message>
    <message>
      <source>{column} is negative for {row}</source>
      <translation>{column} es negativo para {row}</translation>
    </message>
    <message>
      <source>{column} is never {values}</source>
      <translation>{column} nunca es {values}</translation>
    </message>
    <message>
      <source>{column} is not a whole number for {row}</source>
      <translation>{column} no es un número entero para {row}</translation>
    </message>
    <message>
      <source>{column} is not {values}</source>
      <translation>{column} no es {values}</translation>
    </message>
    <message>
      <source>{column} is {values}</source>
      <translation>{column} es {values}</translation>
    </message>
    <message>
      <source>{column} together</source>
      <translation>Juntos por {column}</translation>
    </message>
    <message>
      <source>{constructor}(...) takes {wanted}</source>
      <translation>{constructor}(...) recibe {wanted}</translation>
    </message>
    <message>
      <source>{count:,} another</source>
      <translation>{count:,} otra</translation>
    </message>
    <message>
      <source>{count:,} cells are empty</source>
      <translation>{count:,} celdas están vacías</translation>
    </message>
    <message>
      <source>{count:,} got their first choice</source>
      <translation>{count:,} con su primera opción</translation>
    </message>
    <message>
      <source>{count:,} planned cells no longer apply: {names}</source>
      <translation>{count:,} celdas planificadas ya no valen: {names}</translation>
    </message>
    <message>
      <source>{count:,} their second</source>
      <translation>{count:,} con la segunda</translation>
    </message>
    <message>
      <source>{count:,} their third</source>
      <translation>{count:,} con la tercera</translation>
    </message>
    <message>
      <source>{count:,} waived</source>
      <translation>dispensados: {count:,}</translation>
    </message>
    <message>
      <source>{counted} at {size} each</source>
      <translation>{counted} a razón de {size}</translation>
    </message>
    <message>
      <source>{count} cells do not make rows of {width}</source>
      <translation>{count} celdas no forman filas de {width}</translation>
    </message>
    <message>
      <source>{count} coefficients for {other_count} variables</source>
      <translation>{count} coeficientes para {other_count} variables</translation>
    </message>
    <message>
      <source>{count} variable(s)</source>
      <translation>{count} variable(s)</translation>
    </message>
    <message>
      <source>{cut_precision} must not be negative</source>
      <translation>{cut_precision} no puede ser menor que 0</translation>
    </message>
    <message>
      <source>{day}, after {figure} working days</source>
      <translation>{day}, tras {figure} días laborables</translation>
    </message>
    <message>
      <source>{executable} was not found; install Holgura again with pip</source>
      <translation>no se encontró {executable}; instale Holgura de nuevo con pip</translation>
    </message>
    <message>
      <source>{given} subscripts for {count} dimension(s)</source>
      <translation>{given} subíndices para {count} dimensión(es)</translation>
    </message>
    <message>
      <source>{given} with the arguments "{arguments}"</source>
      <translation>{given} con los argumentos "{arguments}"</translation>
    </message>
    <message>
      <source>{left} cannot be compared with {right}</source>
      <translation>no se puede comparar {left} con {right}</translation>
    </message>
    <message>
      <source>{line} is not UTF-8, so the file was read as Windows-1252</source>
      <translation>{line}: no es UTF-8, así que el archivo se leyó como Windows-1252</translation>
    </message>
    <message>
      <source>{names} and {count:,} more</source>
      <translation>{names} y {count:,} más</translation>
    </message>
    <message>
      <source>{names} and {count} more</source>
      <translation>{names} y {count} más</translation>
    </message>
    <message>
      <source>{names} was also edited in the project; say that it may be overwritten, if that is meant</source>
      <translation>{names} también se editó en el proyecto; indique que puede sobrescribirse, si es lo que quiere</translation>
    </message>
    <message>
      <source>{name} as a board</source>
      <translation>{name} como tablero</translation>
    </message>
    <message>
      <source>{name} as a grid</source>
      <translation>{name} como cuadrícula</translation>
    </message>
    <message>
      <source>{name} as a list</source>
      <translation>{name} como lista</translation>
    </message>
    <message>
      <source>{name} by value</source>
      <translation>{name} por valor</translation>
    </message>
    <message>
      <source>{name} cannot hold {elements}</source>
      <translation>{name} no puede contener {elements}</translation>
    </message>
    <message>
      <source>{name} is {values}</source>
      <translation>{name} vale {values}</translation>
    </message>
    <message>
      <source>{name} must hold {elements}</source>
      <translation>{name} debe contener {elements}</translation>
    </message>
    <message>
      <source>{name} narrows to {values}</source>
      <translation>{name} se reduce a {values}</translation>
    </message>
    <message>
      <source>{name} of an empty list</source>
      <translation>{name} de una lista vacía</translation>
    </message>
    <message>
      <source>{name}: did you mean {meant}?</source>
      <translation>{name}: ¿quiso decir {meant}?</translation>
    </message>
    <message>
      <source>{number} a week, on average</source>
      <translation>{number} por semana, de media</translation>
    </message>
    <message>
      <source>{number} is not an exact decimal</source>
      <translation>{number} no es un decimal exacto</translation>
    </message>
    <message>
      <source>{one} and {other}</source>
      <translation>{one} y {other}</translation>
    </message>
    <message>
      <source>{one} or {other}</source>
      <translation>{one} o {other}</translation>
    </message>
    <message>
      <source>{one}, or else {other}</source>
      <translation>{one}, o bien {other}</translation>
    </message>
    <message>
      <source>{operation} is "{cell}", which is no level</source>
      <translation>{operation} es "{cell}", que no es un nivel</translation>
    </message>
    <message>
      <source>{operation} is not filled in</source>
      <translation>falta rellenar {operation}</translation>
    </message>
    <message>
      <source>{op} of an empty set</source>
      <translation>{op} de un conjunto vacío</translation>
    </message>
    <message>
      <source>{path}, sheet "{name}"</source>
      <translation>{path}, hoja "{name}"</translation>
    </message>
    <message>
      <source>{per}, after {first} comes only {then}, or nothing</source>
      <translation>{per}, después de {first} solo viene {then}, o nada</translation>
    </message>
    <message>
      <source>{per}, at any one time, {quota}</source>
      <translation>{per}, en todo momento, {quota}</translation>
    </message>
    <message>
      <source>{per}, at least {amount} free {along} between one and the next</source>
      <translation>{per}, como mínimo {amount} {along} libres entre una vez y la siguiente</translation>
    </message>
    <message>
      <source>{per}, at least {amount} hours of rest from one day to the next</source>
      <translation>{per}, como mínimo {amount} horas de descanso de un día al siguiente</translation>
    </message>
    <message>
      <source>{per}, both days of a weekend are on, or neither</source>
      <translation>{per}, se ocupan los dos días del fin de semana, o ninguno</translation>
    </message>
    <message>
      <source>{per}, each {subject} starts after the end of the one before</source>
      <translation>{per}, cada {subject} empieza cuando termina la anterior</translation>
    </message>
    <message>
      <source>{per}, no free {along} between the first and the last</source>
      <translation>{per}, sin {along} libres entre el primero y el último</translation>
    </message>
    <message>
      <source>{per}, none is followed by what {pairs} lists for it</source>
      <translation>{per}, a nada le sigue lo que figura en {pairs}</translation>
    </message>
    <message>
      <source>{per}, one {subject} at a time</source>
      <translation>{per}, solo 1 {subject} a la vez</translation>
    </message>
    <message>
      <source>{per}, the number of different {whats} is {bound} {amount}</source>
      <translation>{per}, el número de {whats} diferentes es {bound} {amount}</translation>
    </message>
    <message>
      <source>{per}, the share of {shared} is the same to within {amount}</source>
      <translation>{per}, la parte de {shared} es la misma con un margen de {amount}</translation>
    </message>
    <message>
      <source>{per}, the total of {shared} is {bound} {amount}</source>
      <translation>{per}, el total de {shared} es {bound} {amount}</translation>
    </message>
    <message>
      <source>{per}, {bound} {amount} {along} {state} in a row</source>
      <translation>{per}, {bound} {amount} {along} {state} seguidos</translation>
    </message>
    <message>
      <source>{per}, {bound} {amount} {along} {state} in any {length}</source>
      <translation>{per}, {bound} {amount} {along} {state} en cada tramo de {length}</translation>
    </message>
    <message>
      <source>{per}, {then} never comes right after {first}</source>
      <translation>{per}, {then} nunca viene justo después de {first}</translation>
    </message>
    <message>
      <source>{per}, {what} is the same throughout</source>
      <translation>{per}, {what} no cambia</translation>
    </message>
    <message>
      <source>{precision} must be above 0</source>
      <translation>{precision} debe ser mayor que 0</translation>
    </message>
    <message>
      <source>{question} Answer {key} with one of: {options}</source>
      <translation>{question} Responda {key} con una de estas opciones: {options}</translation>
    </message>
    <message>
      <source>{rows} by {columns}</source>
      <translation>{rows} por {columns}</translation>
    </message>
    <message>
      <source>{row}, as often as {column} says</source>
      <translation>{row}, tantas veces como indica {column}</translation>
    </message>
    <message>
      <source>{row}, unless {column} says no</source>
      <translation>{row}, salvo que {column} diga que no</translation>
    </message>
    <message>
      <source>{rule}, among those whose {where}</source>
      <translation>{rule}, contando solo si {where}</translation>
    </message>
    <message>
      <source>{rule}, but {left} is {found}</source>
      <translation>{rule}, pero {left} es {found}</translation>
    </message>
    <message>
      <source>{rule}, but {left} is {one} and {right} is {other}</source>
      <translation>{rule}, pero {left} es {one} y {right} es {other}</translation>
    </message>
    <message>
      <source>{rule}, only where {where}</source>
      <translation>{rule}, solo donde {where}</translation>
    </message>
    <message>
      <source>{rule}, with a wait of {lag}</source>
      <translation>{rule}, con una espera de {lag}</translation>
    </message>
    <message>
      <source>{rule}, within each {block}</source>
      <translation>{rule}, dentro de cada {block}</translation>
    </message>
    <message>
      <source>{self} must be at least 1</source>
      <translation>{self} debe ser al menos 1</translation>
    </message>
    <message>
      <source>{separator} cannot part cells</source>
      <translation>{separator} no puede separar celdas</translation>
    </message>
    <message>
      <source>{sign} must be associative</source>
      <translation>{sign} debe ser asociativa</translation>
    </message>
    <message>
      <source>{sign} must be commutative</source>
      <translation>{sign} debe ser conmutativa</translation>
    </message>
    <message>
      <source>{size:,} values</source>
      <translation>{size:,} valores</translation>
    </message>
    <message>
      <source>{table} has no column "{name}"</source>
      <translation>{table} no tiene la columna "{name}"</translation>
    </message>
    <message>
      <source>{table} has no column of dates</source>
      <translation>{table} no tiene ninguna columna de fechas</translation>
    </message>
    <message>
      <source>{table} has no number there</source>
      <translation>{table} no tiene ningún número ahí</translation>
    </message>
    <message>
      <source>{table} has no rows to choose from</source>
      <translation>{table} no tiene filas entre las que elegir</translation>
    </message>
    <message>
      <source>{table} is no longer in {path}, and stays as it was</source>
      <translation>{table} ya no está en {path}, y queda como estaba</translation>
    </message>
    <message>
      <source>{table} needs a start and an end time</source>
      <translation>{table} necesita una hora de inicio y otra de fin</translation>
    </message>
    <message>
      <source>{table}: added {names}</source>
      <translation>{table}: se añadió {names}</translation>
    </message>
    <message>
      <source>{table}: columns that are gone: {names}</source>
      <translation>{table}: columnas que ya no están: {names}</translation>
    </message>
    <message>
      <source>{table}: more cells that changed: {count:,}</source>
      <translation>{table}: otras celdas que cambiaron: {count:,}</translation>
    </message>
    <message>
      <source>{table}: new columns: {names}</source>
      <translation>{table}: columnas nuevas: {names}</translation>
    </message>
    <message>
      <source>{table}: new, with rows: {count:,}</source>
      <translation>{table}: nueva, con filas: {count:,}</translation>
    </message>
    <message>
      <source>{table}: removed {names}</source>
      <translation>{table}: se quitó {names}</translation>
    </message>
    <message>
      <source>{table}: {row}, {column}: "{before}" is now "{after}"</source>
      <translation>{table}: {row}, {column}: "{before}" es ahora "{after}"</translation>
    </message>
    <message>
      <source>{text} by {size}</source>
      <translation>{text} por {size}</translation>
    </message>
    <message>
      <source>{text} could be {whole} or {point}; write one of those</source>
      <translation>{text} podría ser {whole} o {point}; escriba uno de los dos</translation>
    </message>
    <message>
      <source>{text} has more than the limit of {limit} digits</source>
      <translation>{text} supera el límite de {limit} dígitos</translation>
    </message>
    <message>
      <source>{text} is no value of {title}</source>
      <translation>{text} no es un valor de {title}</translation>
    </message>
    <message>
      <source>{text} takes whole numbers, not "{other_text}"</source>
      <translation>{text} toma números enteros, no "{other_text}"</translation>
    </message>
    <message>
      <source>{time_limit} is not a number of seconds</source>
      <translation>{time_limit} no es un número de segundos</translation>
    </message>
    <message>
      <source>{title} and {other_title} share a value, so they cannot stack</source>
      <translation>{title} y {other_title} comparten un valor, así que no pueden apilarse</translation>
    </message>
    <message>
      <source>{title} has no greatest value</source>
      <translation>{title} no tiene un valor máximo</translation>
    </message>
    <message>
      <source>{title} has no least value</source>
      <translation>{title} no tiene un valor mínimo</translation>
    </message>
    <message>
      <source>{title} is no finite chain, so it has no ranks</source>
      <translation>{title} no es una cadena finita, así que sus valores no tienen posición</translation>
    </message>
    <message>
      <source>{used} of {places}</source>
      <translation>{used} de {places}</translation>
    </message>
    <message>
      <source>{wanted} is missing at the end</source>
      <translation>falta {wanted} al final</translation>
    </message>
    <message>
      <source>{what} cannot be written in MiniZinc</source>
      <translation>{what} no puede escribirse en MiniZinc</translation>
    </message>
    <message>
      <source>{what} has more than the limit of {limit} digits</source>
      <translation>{what} supera el límite de {limit} dígitos</translation>
    </message>
    <message>
      <source>{what} is missing</source>
      <translation>falta {what}</translation>
    </message>
    <message>
      <source>{what} must not be negative</source>
      <translation>{what} no puede ser menor que 0</translation>
    </message>
    <message>
      <source>{who} is unavailable</source>
      <translation>{who} no está disponible</translation>
    </message>
    <message>
      <source>{who} is unavailable from {first} to {last}</source>
      <translation>{who} no está disponible de {first} a {last}</translation>
    </message>
    <message>
      <source>{who} is unavailable on {day}</source>
      <translation>{who} no está disponible el {day}</translation>
    </message>
    <message>
      <source>{who} on each shift</source>
      <translation>{who} en cada turno</translation>
    </message>
    <message>
      <source>{word} is not a finite number</source>
      <translation>{word} no es un número finito</translation>
    </message>
    <message>
      <source>“{rule}” cannot hold</source>
      <translation>«{rule}» no puede cumplirse</translation>
    </message>
    <message>
      <source>“{rule}” was revised. Constraints in the queue: {count}.</source>
      <translation>Se revisó «{rule}». Restricciones en la cola: {count}.</translation>
    </message>
  </context>
  <context>
    <name>Samples</name>
    <message>
      <source>A can should hold much and use little tin.

Its radius and height are real, so the trade-offs form a curve, which is listed in twenty steps. The best cans are as tall as they are wide.</source>
      <translation>Una lata debe contener mucho y gastar poca hojalata.

Su radio y su altura son reales, así que los compromisos forman una curva, que se lista en veinte pasos. Las mejores latas son tan altas como anchas.</translation>
    </message>
    <message>
      <source>A delivery round</source>
      <translation>Una ruta de reparto</translation>
    </message>
    <message>
      <source>A family of cubic equations in which each unknown meets only its neighbours.

There is one root. Raise n to 100: propagation and shaving follow the band, and find it without a single split.</source>
      <translation>Una familia de ecuaciones cúbicas en que cada incógnita solo trata con sus vecinas.

Hay una sola raíz. Suba n a 100: la propagación y el recorte siguen la banda y la hallan sin una sola división.</translation>
    </message>
    <message>
      <source>A quiz about itself</source>
      <translation>Un test sobre sí mismo</translation>
    </message>
    <message>
      <source>A sphere, a plane and a quadric meet in four points.

Each point comes back in a tiny box that is certified to hold it, and the search proves that there are no others. Remove the last equation to see a curve: the circle in which the plane cuts the sphere.</source>
      <translation>Una esfera, un plano y una cuádrica se cortan en cuatro puntos.

Cada punto se entrega en una caja diminuta que certifica contenerlo, y la búsqueda demuestra que no hay otros. Quite la última ecuación para ver una curva: la circunferencia en que el plano corta la esfera.</translation>
    </message>
    <message>
      <source>A weekend away, valued in a semiring of its own.

That is a table of comfort, in which two fair things make a poor one, times a price. Three trips cannot be beaten on both. Select nothing to see the semiring in the form.</source>
      <translation>Un fin de semana fuera, valorado en un semianillo propio.

Es una tabla de comodidad, en la que dos cosas regulares (fair) dan una pobre (poor), por un precio. Hay tres viajes que ninguno supera en ambos. No seleccione nada para ver el semianillo en el formulario.</translation>
    </message>
    <message>
      <source>Assign frequencies to five radio links so that the interference costs least.

The two directions of a link must be exactly 60 apart. Each pair of transmitters that stand too close in frequency costs 1, 10 or 100 by its priority, however small the shortfall. In the fuzzy Radio links only the worst pair counts; here they all add up.</source>
      <translation>Asigne frecuencias a cinco radioenlaces con el menor costo de interferencia.

Los dos sentidos de un enlace deben distar exactamente 60. Cada par de transmisores demasiado próximos en frecuencia cuesta 1, 10 o 100 según su prioridad, por poco que falte. En el ejemplo difuso Radioenlaces solo cuenta el peor par; aquí se suman todos.</translation>
    </message>
    <message>
      <source>Assign frequencies to five two-way radio links that interfere with each other.

The two directions of a link must be exactly 60 apart. Transmitters that stand close together should keep their distance in frequency, but the band is too narrow for all of them. Try the abstraction method to see the interval around the best valuation close.</source>
      <translation>Asigne frecuencias a cinco radioenlaces de doble sentido que se interfieren.

Los dos sentidos de un enlace deben distar exactamente 60. Los transmisores cercanos deberían separarse en frecuencia, pero la banda es demasiado estrecha para todos. Pruebe el método de abstracción para ver cómo se cierra el intervalo en torno a la mejor valuación.</translation>
    </message>
    <message>
      <source>Bellido</source>
      <translation>Bellido</translation>
    </message>
    <message>
      <source>Bronstein</source>
      <translation>Bronstein</translation>
    </message>
    <message>
      <source>Broyden banded</source>
      <translation>Broyden en banda</translation>
    </message>
    <message>
      <source>Chemical equilibrium</source>
      <translation>Equilibrio químico</translation>
    </message>
    <message>
      <source>Choose a bicycle's parts: every best trade-off between price and quality.

No bicycle is both the cheapest and the finest, so Solve lists the Pareto front: those that cannot get better without costing more. Click a point of the plot to see its parts. Clear "Find the Pareto front" under Options to take the objectives in order instead.</source>
      <translation>Elija las piezas de una bicicleta: los mejores compromisos entre precio y calidad.

Ninguna bicicleta es a la vez la más barata y la mejor, así que Resolver da el frente de Pareto: las que no pueden mejorar sin costar más. Haga clic en un punto de la gráfica para ver sus piezas. Desmarque "Hallar el frente de Pareto" en Opciones para tomar los objetivos en orden.</translation>
    </message>
    <message>
      <source>Choose four courses that go well together, from tables of taste.

Each table rates pairs from 0 (never) to 1 (perfect), and a menu is as good as its worst pair. Three menus reach the cut of 0.7, and the best is worth 0.8.</source>
      <translation>Elija cuatro platos que combinen bien, según tablas de gustos.

Cada tabla califica pares de 0 (nunca) a 1 (perfecto), y un menú vale lo que su peor par. Tres menús alcanzan el corte de 0.7, y el mejor vale 0.8.</translation>
    </message>
    <message>
      <source>Choose the most useful things to carry, within a limit on their weight.

Weights are in units of 100 g, and the pack holds 10 kg. Taking the things with the most use for their weight first does not give the best pack. The Why panel says what a little more room would be worth.</source>
      <translation>Elija las cosas más útiles que llevar, sin pasar de un límite de peso.

Los pesos van en unidades de 100 g, y en la mochila caben 10 kg. Tomar primero lo más útil en relación con su peso no da la mejor mochila. El panel Por qué dice cuánto valdría un poco más de sitio.</translation>
    </message>
    <message>
      <source>Choose which warehouses to rent, and which of them supplies each shop.

A warehouse costs its rent if it is open. Each shop has a table of delivery costs from the warehouses within reach, and can only be supplied from an open one. Rents and deliveries add up. Raise a rent and solve again to see when that warehouse stops paying its way.</source>
      <translation>Elija qué almacenes alquilar y cuál abastece a cada tienda.

Un almacén abierto cuesta su alquiler. Cada tienda tiene una tabla de costos de entrega desde los almacenes a su alcance, y solo puede abastecerse de uno abierto. Los alquileres y las entregas se suman. Suba un alquiler y resuelva de nuevo para ver cuándo deja de convenir ese almacén.</translation>
    </message>
    <message>
      <source>Collins</source>
      <translation>Collins</translation>
    </message>
    <message>
      <source>Comfort and price</source>
      <translation>Comodidad y precio</translation>
    </message>
    <message>
      <source>Complete the grid so that each row, column and box holds 1 to 9.

The clues are a data table in which 0 is an empty cell; replace them with a puzzle of your own. This one has a single solution.</source>
      <translation>Complete la cuadrícula para que cada fila, columna y bloque tenga del 1 al 9.

Las pistas son una tabla de datos en la que 0 es una celda vacía; cámbielas por las de otro sudoku. Este tiene una sola solución.</translation>
    </message>
    <message>
      <source>Cost and quality</source>
      <translation>Costo y calidad</translation>
    </message>
    <message>
      <source>Cyclohexane</source>
      <translation>Ciclohexano</translation>
    </message>
    <message>
      <source>Dinner menu</source>
      <translation>Menú de cena</translation>
    </message>
    <message>
      <source>Exam timetable</source>
      <translation>Horario de exámenes</translation>
    </message>
    <message>
      <source>Fill a square with 1 to n² so that rows, columns and diagonals have the same sum.

The last rule keeps one of the eight rotations and reflections of each square. For n = 4 that leaves the 880 squares that Frénicle de Bessy listed in 1693.</source>
      <translation>Llene un cuadrado con 1 a n² de modo que filas, columnas y diagonales sumen igual.

La última regla conserva una de las ocho rotaciones y reflexiones de cada cuadrado. Con n = 4 quedan los 880 cuadrados que Frénicle de Bessy enumeró en 1693.</translation>
    </message>
    <message>
      <source>Find the likeliest explanation for a car that does not start.

Each table gives the chance of one fact, given its causes, and the three hard constraints are what the driver has seen. Levels are multiplied, so a solution's valuation is the probability of that whole story. Change an observation, or ask for the five best solutions in the options, to compare diagnoses. The chances are made up.</source>
      <translation>Halle la explicación más probable de que un auto no arranque.

Cada tabla da la probabilidad de un hecho, dadas sus causas, y las tres restricciones fuertes son lo que vio quien conduce. Los niveles se multiplican, así que la valuación de una solución es la probabilidad de toda esa historia. Cambie una observación, o pida en las opciones las cinco mejores soluciones, para comparar diagnósticos. Las probabilidades son inventadas.</translation>
    </message>
    <message>
      <source>Find the shortest round that visits twelve villages once and returns to the depot.

Each place has coordinates, and the distances are straight lines, rounded down. The variable of a place is the place that comes next, and the circuit constraint makes all of them one round. Move a village by changing its coordinates.</source>
      <translation>Encuentre la ruta más corta que visita una vez doce pueblos y vuelve al almacén.

Cada lugar tiene coordenadas, y las distancias son líneas rectas, redondeadas hacia abajo. La variable de un lugar es el lugar que le sigue, y la restricción circuit hace de todos una sola ruta. Mueva un pueblo cambiando sus coordenadas.</translation>
    </message>
    <message>
      <source>Fit eight exams into five slots and give the students time to breathe.

Exams that share students never coincide, and the hall seats 90. Such exams should also have a free slot between them. That rule is soft, and its penalty comes from the data: 0.02 for each student who sits both. Among the best timetables, the one with the earliest algebra exam wins.</source>
      <translation>Reparta ocho exámenes en cinco franjas y dé un respiro a los estudiantes.

Los exámenes con estudiantes en común nunca coinciden, y en la sala caben 90. Además, deberían tener una franja libre entre ellos. Esa regla es débil, y su penalización sale de los datos: 0.02 por cada estudiante que hace ambos. Entre los mejores horarios, gana el que pone antes el examen de álgebra.</translation>
    </message>
    <message>
      <source>Five multiple-choice questions whose subject is their own answers.

1. How many answers are A?  A: 0  B: 1  C: 2  D: 4
2. Which is the first question with answer C?  A: 2  B: 3  C: 4  D: 5
3. How many answers are B or D?  A: 0  B: 1  C: 3  D: 4
4. How many pairs of consecutive questions share an answer?  A: 0  B: 1  C: 2  D: 3
5. How many answers, this one included, are the same as this one?  A: 1  B: 3  C: 4  D: 5

Only one set of answers makes them all right. The table of options is indexed by a variable: option[1, answer[1]] is the number that the first answer claims.</source>
      <translation>Cinco preguntas de opción múltiple que tratan de sus propias respuestas.

1. ¿Cuántas respuestas son A?  A: 0  B: 1  C: 2  D: 4
2. ¿Cuál es la primera pregunta con respuesta C?  A: 2  B: 3  C: 4  D: 5
3. ¿Cuántas respuestas son B o D?  A: 0  B: 1  C: 3  D: 4
4. ¿Cuántos pares de preguntas consecutivas comparten respuesta?  A: 0  B: 1  C: 2  D: 3
5. ¿Cuántas respuestas, incluida esta, son iguales a esta?  A: 1  B: 3  C: 4  D: 5

Solo un conjunto de respuestas las hace todas correctas. La tabla de opciones se indexa con una variable: option[1, answer[1]] es el número que afirma la primera respuesta.</translation>
    </message>
    <message>
      <source>Four queens</source>
      <translation>Cuatro reinas</translation>
    </message>
    <message>
      <source>Four readers share three newspapers: a small scheduling problem.

Everyone reads the papers in the same order, at their own pace, and must finish by their own deadline. A paper has one reader at a time. When, at the earliest, is the last reader done?

The reading times and deadlines are those of exercise 10.7 in the textbook chapter "Problemas de satisfacción de restricciones (CSP)".</source>
      <translation>Cuatro lectores comparten tres periódicos: un pequeño problema de horarios.

Todos leen los periódicos en el mismo orden, a su ritmo, y cada uno tiene su plazo. Un periódico tiene un solo lector a la vez. ¿Cuándo puede terminar, como pronto, el último lector?

Los tiempos de lectura y los plazos son los del ejercicio 10.7 del capítulo "Problemas de satisfacción de restricciones (CSP)".</translation>
    </message>
    <message>
      <source>Freudenstein and Roth</source>
      <translation>Freudenstein y Roth</translation>
    </message>
    <message>
      <source>From mills to bakeries</source>
      <translation>De los molinos a las panaderías</translation>
    </message>
    <message>
      <source>Give each letter its own digit so that the sum is right.

No number starts with 0. There is exactly one solution. The puzzle is Henry Dudeney's (1924).</source>
      <translation>Dé a cada letra un dígito distinto para que la suma sea correcta.

Ningún número empieza por 0. Hay exactamente una solución. El acertijo es de Henry Dudeney (1924).</translation>
    </message>
    <message>
      <source>Give each of six fitters one job, so that the jobs take the fewest hours in all.

Each fitter is quicker at some jobs than at others, and several are quickest at the same one. Giving everybody their best job in turn misses the best plan. Change an entry of the table of hours and solve again.</source>
      <translation>Asigne un trabajo a cada uno de seis instaladores, de modo que el total de horas sea el menor posible.

Cada instalador es más rápido en unos trabajos que en otros, y varios son los más rápidos en el mismo. Dar por turno a cada uno su mejor trabajo no lleva al mejor plan. Cambie un valor de la tabla de horas y resuelva de nuevo.</translation>
    </message>
    <message>
      <source>Hexadecimal addition</source>
      <translation>Suma hexadecimal</translation>
    </message>
    <message>
      <source>How many tanks, of what material and what size, when no design meets every wish.

The tanks must hold 16 cubic metres, and plastic ones cannot be taller than 1.5 m. They should stay under a 1.6 m fence, fit in a row 5 m long and cost at most 2,000. The number and the material are discrete and the sizes are real; the best compromise comes with a proved bound.</source>
      <translation>Cuántos tanques, de qué material y tamaño, si ningún diseño lo cumple todo.

Los tanques deben contener 16 metros cúbicos, y los de plástico no pueden medir más de 1.5 m de alto. Deberían quedar bajo una cerca de 1.6 m, caber en una fila de 5 m y costar a lo sumo 2000. El número y el material son discretos y las medidas son reales; el mejor compromiso viene con una cota demostrada.</translation>
    </message>
    <message>
      <source>Magic square</source>
      <translation>Cuadrado mágico</translation>
    </message>
    <message>
      <source>Map with too few colours</source>
      <translation>Mapa con pocos colores</translation>
    </message>
    <message>
      <source>N queens</source>
      <translation>N reinas</translation>
    </message>
    <message>
      <source>Newspaper readers</source>
      <translation>Lectores de periódicos</translation>
    </message>
    <message>
      <source>Nine queens on eight rows</source>
      <translation>Nueve reinas en ocho filas</translation>
    </message>
    <message>
      <source>One equation with a square root and six roots, two of them very near the ends of the domain.

Outside -1 to 1 the square root is undefined, so widening the domain changes nothing.</source>
      <translation>Una ecuación con un radical y seis raíces, dos muy cerca de los extremos del dominio.

Fuera del intervalo de -1 a 1 la raíz cuadrada está indefinida, así que ampliar el dominio no cambia nada.</translation>
    </message>
    <message>
      <source>One queen too many: some must share a row.

row[c] is the row of the queen in column c. The diagonals stay hard, and each queen that doubles up in a row costs 0.1. There are 572 placements at a cut of 0.9, 7996 at 0.8, 34556 at 0.7 and 68722 at 0.6.

The counts are those of table 4.3 in Delgado and Pérez's thesis on soft constraints (Cali, 2005).</source>
      <translation>Sobra una reina: algunas deben compartir fila.

row[c] es la fila de la reina de la columna c. Las diagonales siguen siendo fuertes, y cada reina que repite fila cuesta 0.1. Hay 572 colocaciones con un corte de 0.9, 7996 con 0.8, 34556 con 0.7 y 68722 con 0.6.

Los conteos son los de la tabla 4.3 de la tesis de Delgado y Pérez sobre restricciones débiles (Cali, 2005).</translation>
    </message>
    <message>
      <source>Place a bed, a desk and a chest in a room of 4 by 3 so that none overlaps another.

A point is a product of two ranges, and a rectangle a product of two corners. The lower corner has the dual order, so one rectangle is below another exactly when it lies inside it. There are 24 placements.</source>
      <translation>Coloque una cama, un escritorio y un baúl en un cuarto de 4 por 3 sin que se solapen.

Un punto es un producto de dos rangos, y un rectángulo, un producto de dos esquinas. La esquina inferior tiene el orden dual, así que un rectángulo es menor que otro justo cuando está dentro de él. Hay 24 colocaciones.</translation>
    </message>
    <message>
      <source>Place four queens on a small board so that none attacks another.

A to D are the rows in which the queens of the four columns stand, with one constraint on each pair. There are two placements. The lab's lessons use this model: press F7.</source>
      <translation>Coloque cuatro reinas en un tablero pequeño sin que ninguna amenace a otra.

De A a D son las filas que ocupan las reinas de las cuatro columnas, con una restricción por pareja. Hay dos colocaciones. Las lecciones del laboratorio usan este modelo: pulse F7.</translation>
    </message>
    <message>
      <source>Place n queens on an n by n board so that none attacks another.

One array and three constraints: row[c] is the row of the queen in column c. Change n in the data and the model resizes itself. Eight queens have 92 placements.</source>
      <translation>Coloque n reinas en un tablero de n por n sin que ninguna ataque a otra.

Un arreglo y tres restricciones: row[c] es la fila de la reina de la columna c. Cambie n en los datos y el modelo cambia de tamaño. Ocho reinas tienen 92 colocaciones.</translation>
    </message>
    <message>
      <source>Plan an evening at a yacht rally: 29 crews visit 13 host boats over six periods.

visit[g, p] is the boat that crew g is on in period p. No crew returns to a boat, no two crews meet twice, and no boat takes more people than it holds.

The boats are those of Smith, Brailsford, Hubbard and Williams (1995), as listed in table 4.1 of Delgado and Pérez's thesis on soft constraints (Cali, 2005).</source>
      <translation>Planee una velada náutica: 29 tripulaciones visitan 13 barcos en seis periodos.

visit[g, p] es el barco en que está la tripulación g en el periodo p. Ninguna tripulación repite barco, dos tripulaciones no coinciden dos veces y ningún barco recibe más gente de la que cabe.

Los barcos son los de Smith, Brailsford, Hubbard y Williams (1995), según la tabla 4.1 de la tesis de Delgado y Pérez sobre restricciones débiles (Cali, 2005).</translation>
    </message>
    <message>
      <source>Progressive party</source>
      <translation>Fiesta progresiva</translation>
    </message>
    <message>
      <source>Progressive party, relaxed</source>
      <translation>Fiesta progresiva, relajada</translation>
    </message>
    <message>
      <source>Radio links</source>
      <translation>Radioenlaces</translation>
    </message>
    <message>
      <source>Radio links with priorities</source>
      <translation>Radioenlaces con prioridad</translation>
    </message>
    <message>
      <source>Rectangle placement</source>
      <translation>Colocación de rectángulos</translation>
    </message>
    <message>
      <source>SEND + MORE = MONEY</source>
      <translation>SEND + MORE = MONEY</translation>
    </message>
    <message>
      <source>Send flour from three mills to five bakeries at the least cost.

Each mill has a stock of sacks, each bakery has an order, and each road has a cost per sack. The Why panel lists the stocks and orders that bind, and what one more sack at a mill would save.</source>
      <translation>Envíe harina de tres molinos a cinco panaderías con el menor costo.

Cada molino tiene unas existencias de sacos, cada panadería un pedido y cada camino un costo por saco. El panel Por qué enumera las existencias y los pedidos que aprietan, y lo que ahorraría un saco más en un molino.</translation>
    </message>
    <message>
      <source>Seven countries, three colours, and no perfect colouring.

Argentina, Bolivia, Brazil and Paraguay all touch each other, so some neighbours must share a colour. Longer borders have higher penalties. The best colouring reaches 0.7 by giving up the border between Bolivia and Paraguay. Switch to the classical semiring and there is no solution at all.</source>
      <translation>Siete países, tres colores y ningún coloreado perfecto.

Argentina, Bolivia, Brasil y Paraguay se tocan todos entre sí, de modo que algunos vecinos deben compartir color. Las fronteras más largas tienen mayor penalización. El mejor coloreado llega a 0.7 sacrificando la frontera entre Bolivia y Paraguay. Con el semianillo clásico no hay ninguna solución.</translation>
    </message>
    <message>
      <source>Six weights, in kilograms, are shared between the two trays of a balance.

Each tray is a set of real numbers. In the lab, the page Sets and reals shows how their bounds narrow.</source>
      <translation>Seis pesas, en kilos, se reparten entre los dos platillos de una balanza.

Cada platillo es un conjunto de números reales. En el laboratorio, la página Conjuntos y reales muestra cómo se estrechan sus cotas.</translation>
    </message>
    <message>
      <source>Split six people into two teams of three, each with a coder and a designer.

The teams are set variables. Ana leads the red team, which its domain requires. The wishes are soft, and they cannot all be met: the best split costs 2.</source>
      <translation>Divida a seis personas en dos tríos, cada uno con quien programe y quien diseñe.

Los equipos son variables de conjunto. Ana dirige el equipo rojo, como exige su dominio. Los deseos son débiles y no pueden cumplirse todos: el mejor reparto cuesta 2.</translation>
    </message>
    <message>
      <source>Staff a ward for a week with four nurses, when cover, rest and wishes cannot all be had.

The rest rules are hard: no early or late shift after a night, and no early shift after a late one. Everything else has a cost, and the costs add up: 50 for each missing nurse, 20 for each shift over a nurse's contract, 15 for each night beyond two, and 5 for a refused day off.</source>
      <translation>Una semana con cuatro enfermeras, sin poder lograr cobertura, descanso y deseos.

Las reglas de descanso son fuertes: ni mañana ni tarde después de una noche, ni mañana después de una tarde. Todo lo demás tiene un costo, y los costos se suman: 50 por cada enfermera que falte, 20 por cada turno por encima del contrato, 15 por cada noche a partir de la tercera y 5 por un día libre denegado.</translation>
    </message>
    <message>
      <source>Sudoku</source>
      <translation>Sudoku</translation>
    </message>
    <message>
      <source>Sum and order</source>
      <translation>Suma y orden</translation>
    </message>
    <message>
      <source>Team formation</source>
      <translation>Formación de equipos</translation>
    </message>
    <message>
      <source>The eight poses of a parallel robot, from nine equations.

The unknowns are the coordinates of three points of the moving platform. The search starts from a box 2,000 wide in each of them and certifies every pose.</source>
      <translation>Las ocho posturas de un robot paralelo, a partir de nueve ecuaciones.

Las incógnitas son las coordenadas de tres puntos de la plataforma móvil. La búsqueda parte de una caja de 2000 de ancho en cada una y certifica todas las posturas.</translation>
    </message>
    <message>
      <source>The five houses</source>
      <translation>Las cinco casas</translation>
    </message>
    <message>
      <source>The products of burning propane in air: five equations with one physical solution.

The constants span six orders of magnitude. They are data, and the square roots in them are enclosed, not rounded, so the certificate is for the equations as written.</source>
      <translation>Los productos de quemar propano en aire: cinco ecuaciones con una solución física.

Las constantes abarcan seis órdenes de magnitud. Son datos, y sus raíces cuadradas se acotan en vez de redondearse, así que el certificado vale para las ecuaciones tal como están escritas.</translation>
    </message>
    <message>
      <source>The shapes that a ring of six atoms can take: four, for these bond lengths and angles.

Each unknown is the tangent of half a torsion angle, and each equation closes the ring between two of them. The shapes come in mirror pairs.</source>
      <translation>Las formas de un anillo de seis átomos: cuatro, con estos enlaces y ángulos.

Cada incógnita es la tangente de medio ángulo de torsión, y cada ecuación cierra el anillo entre dos de ellas. Las formas vienen en pares especulares.</translation>
    </message>
    <message>
      <source>The yacht party again, but a crew may return to one boat.

Each repeated visit costs 0.1, so the cut of 0.85 allows one for each crew. Room on board and meeting only once stay hard. Raise the cut to 1 to get the hard problem back.

The boats are those of Smith, Brailsford, Hubbard and Williams (1995), as listed in table 4.1 of Delgado and Pérez's thesis on soft constraints (Cali, 2005).</source>
      <translation>La misma fiesta náutica, pero cada tripulación puede repetir un barco.

Cada visita repetida cuesta 0.1, así que el corte de 0.85 permite una por tripulación. El cupo a bordo y coincidir una sola vez siguen siendo fuertes. Suba el corte a 1 para recuperar el problema original.

Los barcos son los de Smith, Brailsford, Hubbard y Williams (1995), según la tabla 4.1 de la tesis de Delgado y Pérez sobre restricciones débiles (Cali, 2005).</translation>
    </message>
    <message>
      <source>Three numbers and two rules that may bend: the smallest soft problem.

X + Y should equal Z, and X should be less than Y. Each unit of error in the sum costs 0.07 and each in the order 0.05, so at a cut of 0.8 the sum may be off by 2 and the order by 4. Raise the cut and watch the list shrink.

After example 4.2 of Delgado and Pérez's thesis on soft constraints (Cali, 2005).</source>
      <translation>Tres números y dos reglas que pueden ceder: el menor problema débil.

X + Y debería ser igual a Z, y X debería ser menor que Y. Cada unidad de error cuesta 0.07 en la suma y 0.05 en el orden, así que con un corte de 0.8 la suma puede ceder 2 y el orden 4. Suba el corte y vea cómo se acorta la lista.

Basado en el ejemplo 4.2 de la tesis de Delgado y Pérez sobre restricciones débiles (Cali, 2005).</translation>
    </message>
    <message>
      <source>Tin can</source>
      <translation>Lata de conserva</translation>
    </message>
    <message>
      <source>Two commuters</source>
      <translation>Dos viajeros</translation>
    </message>
    <message>
      <source>Two cubic equations with one real root, at x = 5 and y = 4.

Near y = -0.9 the two curves come close without meeting, which traps methods that only go downhill. The interval search discards that place with a proof.</source>
      <translation>Dos ecuaciones cúbicas con una sola raíz real, en x = 5, y = 4.

Cerca de y = -0.9 las dos curvas se aproximan sin tocarse, lo que atrapa a los métodos que solo descienden. La búsqueda por intervalos descarta ese lugar con una demostración.</translation>
    </message>
    <message>
      <source>Two journeys to work: what can be told about when each began and ended?

Times are minutes after eight. Juan takes 30 to 40 minutes by car, or at least an hour by train. Luis takes 20 to 30 by car, or 40 to 50 by metro. Juan left between 8:10 and 8:20, and arrived 10 to 20 minutes after Luis left. Luis arrived between 9:00 and 9:10.

The Gaps page says how far apart any two events can be, and the Picture page shows a solution on a timeline. The figures are those of Dechter, Meiri and Pearl's example of 1991, as the textbook chapter "Problemas de satisfacción de restricciones (CSP)" gives them.</source>
      <translation>Dos viajes al trabajo: ¿qué se sabe de cuándo empezó y terminó cada uno?

Los tiempos son minutos después de las ocho. Juan tarda de 30 a 40 minutos en auto, o al menos una hora en tren. Luis tarda de 20 a 30 en auto, o de 40 a 50 en metro. Juan salió entre las 8:10 y las 8:20, y llegó de 10 a 20 minutos después de que saliera Luis. Luis llegó entre las 9:00 y las 9:10.

La página Lapsos dice cuánto pueden distar dos eventos, y la página Imagen muestra una solución en una línea de tiempo. Las cifras son las del ejemplo de Dechter, Meiri y Pearl de 1991, tal como las da el capítulo "Problemas de satisfacción de restricciones (CSP)".</translation>
    </message>
    <message>
      <source>Two trays</source>
      <translation>Dos platillos</translation>
    </message>
    <message>
      <source>Ward roster</source>
      <translation>Turnos de enfermería</translation>
    </message>
    <message>
      <source>Warehouse location</source>
      <translation>Ubicación de almacenes</translation>
    </message>
    <message>
      <source>Water tanks</source>
      <translation>Tanques de agua</translation>
    </message>
    <message>
      <source>What to pack</source>
      <translation>Qué llevar</translation>
    </message>
    <message>
      <source>Which two hexadecimal digits add up to 1C or more?

A digit is the linear sum of 0..9 and the letters, and a byte is a lexicographic pair of digits: the carry, then the rest. The model gives + a meaning that crosses from digits to bytes, and a rule keeps the total between the sums of the bounds. Six pairs qualify.</source>
      <translation>¿Qué dos dígitos hexadecimales suman 1C o más?

Un dígito es la suma lineal de 0..9 y las letras, y un byte es un par lexicográfico de dígitos: el acarreo y luego el resto. El modelo da a + un significado que pasa de dígitos a bytes, y una regla mantiene el total entre las sumas de las cotas. Sirven seis pares.</translation>
    </message>
    <message>
      <source>Who does which job</source>
      <translation>Quién hace cada trabajo</translation>
    </message>
    <message>
      <source>Who owns the zebra, and who drinks water?

Five houses stand in a row, each with its own colour, owner, pet, drink and game. Every variable is a house number: pet[zebra] is where the zebra lives. The fourteen clues leave one answer.

After the puzzle in Life International (1962).</source>
      <translation>¿De quién es la cebra y quién bebe agua?

Hay cinco casas en fila, cada una con su color, dueño, mascota, bebida y juego. Cada variable es un número de casa: pet[zebra] es donde vive la cebra. Las catorce pistas dejan una sola respuesta.

Basado en el acertijo de Life International (1962).</translation>
    </message>
    <message>
      <source>Why the car will not start</source>
      <translation>Por qué no arranca el auto</translation>
    </message>
  </context>
</TS>
