package main

// estreeGrammar is as much of ESTree as Esprima's trees use.
const estreeGrammar = `@ignore loc range

Program -> Program{body: [Statement*], ...}

Statement -> ExpressionStatement{expression: Expression, directive?: <string>}
  | Block | Declaration | /(Empty|Debugger)Statement/{}
  | FunctionDeclaration{id: Name, params: [Pattern*], body: Block, generator: <boolean>, expression: <boolean>, async: <boolean>}
  | IfStatement{test: Expression, consequent: Statement, alternate: Statement | <null>}
  | /(Do)?WhileStatement/{test: Expression, body: Statement}
  | ForStatement{init: Declaration | Optional, test: Optional, update: Optional, body: Statement}
  | /For(In|Of)Statement/{left: Declaration | Expression | Pattern, right: Expression, body: Statement, each?: <boolean>, await?: <boolean>}
  | /(Break|Continue)Statement/{label: Name | <null>}
  | /(Return|Throw)Statement/{argument: Optional}
  | LabeledStatement{label: Name, body: Statement}
  | SwitchStatement{discriminant: Expression, cases: [SwitchCase{test: Optional, consequent: [Statement*]}*]}
  | TryStatement{block: Block, handler: CatchClause{param: Pattern | <null>, body: Block} | <null>, finalizer: Block | <null>}
  | WithStatement{object: Expression, body: Statement}

Block       -> BlockStatement{body: [Statement*]}
Declaration -> VariableDeclaration{kind: var | let | const, declarations: [VariableDeclarator{id: Pattern, init: Optional}+]}

Expression -> Name | Member | ThisExpression{}
  | Literal{value: <string> | <number> | <boolean> | <null> | {...}, raw: <string>, regex?: {pattern: <string>, flags: <string>}}
  | ArrayExpression{elements: [Optional*]}
  | ObjectExpression{properties: [Property*]}
  | /(Arrow)?FunctionExpression/{id: Name | <null>, params: [Pattern*], body: Block | Expression, generator: <boolean>, expression: <boolean>, async: <boolean>}
  | /(Unary|Update)Expression/{operator: <string>, argument: Expression, prefix: <boolean>}
  | /(Binary|Logical)Expression/{operator: <string>, left: Expression, right: Expression}
  | AssignmentExpression{operator: <string /.*=/>, left: Expression | Pattern, right: Expression}
  | ConditionalExpression{test: Expression, consequent: Expression, alternate: Expression}
  | /(Call|New)Expression/{callee: Expression, arguments: [Expression*], optional?: <boolean>}
  | SequenceExpression{expressions: [Expression+]}
  | YieldExpression{argument: Optional, delegate: <boolean>}
  | TemplateLiteral{quasis: [TemplateElement{value: {raw: <string>, cooked: <string>}, tail: <boolean>}+], expressions: [Expression*]}

Optional -> Expression | <null>
Property -> Property{key: Expression, value: Expression | Pattern, kind: init | get | set, computed: <boolean>, method: <boolean>, shorthand: <boolean>}
Pattern  -> Name | Member | ArrayPattern{elements: [(Pattern | <null>)*]} | ObjectPattern{properties: [Property*]}
  | AssignmentPattern{left: Pattern, right: Expression} | RestElement{argument: Pattern}
Member   -> MemberExpression{object: Expression, property: Expression, computed: <boolean>, optional?: <boolean>}
Name     -> Identifier{name: <string>}
`

// mimeGrammar and mimeSchema describe the same documents.
const mimeGrammar = `Info -> mime-info{"@xmlns": <string>}(Type+)
Type -> mime-type{"@type": <string>}(Comment+, (acronym(<string>), expanded-acronym(<string>))?, Detail*)

Comment -> comment{"@xml:lang"?: <string>}(<string>)
Detail  -> /icon|generic-icon/{"@name": <string>}()
  | /alias|sub-class-of/{"@type": <string>}()
  | glob{"@pattern": <string>, "@weight"?: <string>, "@case-sensitive"?: Boolean}()
  | root-XML{"@namespaceURI": <string>, "@localName": <string>}()
  | magic{"@priority"?: <string>}(Match+)
  | treemagic{"@priority"?: <string>}(TreeMatch+)

Match     -> match{"@offset": <string>, "@type": MatchType, "@value": <string>, "@mask"?: <string>}(Match*)
MatchType -> string | byte | big16 | big32 | little16 | little32 | host16 | host32
TreeMatch -> treematch{
  "@path": <string>, "@type"?: file | directory | link, "@mimetype"?: <string>,
  "@match-case"?: Boolean, "@executable"?: Boolean, "@non-empty"?: Boolean
}(TreeMatch*)
Boolean   -> true | false
`

const mimeSchema = `<grammar xmlns="http://relaxng.org/ns/structure/1.0" ns="http://www.freedesktop.org/standards/shared-mime-info">
<start><element name="mime-info"><oneOrMore><ref name="Type"/></oneOrMore></element></start>
<define name="Type"><element name="mime-type"><attribute name="type"/>
 <oneOrMore><element name="comment"><optional><attribute name="xml:lang"/></optional><text/></element></oneOrMore>
 <optional><element name="acronym"><text/></element><element name="expanded-acronym"><text/></element></optional>
 <zeroOrMore><ref name="Detail"/></zeroOrMore>
</element></define>
<define name="Detail"><choice>
 <element name="icon"><attribute name="name"/></element>
 <element name="generic-icon"><attribute name="name"/></element>
 <element name="alias"><attribute name="type"/></element>
 <element name="sub-class-of"><attribute name="type"/></element>
 <element name="glob"><attribute name="pattern"/><optional><attribute name="weight"/></optional>
  <optional><attribute name="case-sensitive"><ref name="Boolean"/></attribute></optional></element>
 <element name="root-XML"><attribute name="namespaceURI"/><attribute name="localName"/></element>
 <element name="magic"><optional><attribute name="priority"/></optional><oneOrMore><ref name="Match"/></oneOrMore></element>
 <element name="treemagic"><optional><attribute name="priority"/></optional><oneOrMore><ref name="TreeMatch"/></oneOrMore></element>
</choice></define>
<define name="Match"><element name="match"><attribute name="offset"/><attribute name="value"/>
 <attribute name="type"><choice><value>string</value><value>byte</value><value>big16</value><value>big32</value>
  <value>little16</value><value>little32</value><value>host16</value><value>host32</value></choice></attribute>
 <optional><attribute name="mask"/></optional><zeroOrMore><ref name="Match"/></zeroOrMore>
</element></define>
<define name="TreeMatch"><element name="treematch"><attribute name="path"/>
 <optional><attribute name="type"><choice><value>file</value><value>directory</value><value>link</value></choice></attribute></optional>
 <optional><attribute name="mimetype"/></optional>
 <optional><attribute name="match-case"><ref name="Boolean"/></attribute></optional>
 <optional><attribute name="executable"><ref name="Boolean"/></attribute></optional>
 <optional><attribute name="non-empty"><ref name="Boolean"/></attribute></optional>
 <zeroOrMore><ref name="TreeMatch"/></zeroOrMore>
</element></define>
<define name="Boolean"><choice><value>true</value><value>false</value></choice></define>
</grammar>`
