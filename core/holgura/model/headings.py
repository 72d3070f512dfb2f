"""What a heading or a sheet's name suggests, in English, Spanish and five other languages.

A heading is only ever a hint. What a column holds, and what it names, count for more.
"""

import re
from functools import lru_cache

from holgura.model.dates import loose

# Words without accents. A star stands for any ending, or at the front for any beginning.
_WORDS = {
    "id": "id no nr num number numero nummer code codigo codice ref reference key clave # n nº "
    "cod wbs kurzel matricul* dni pos",
    "name": "name names nombre nom nome naam title titulo titre titel bezeichnung description "
    "descripcion libelle designation",
    "first name": "first forename given nombre prenom vorname voornaam nome",
    "last name": "last surname family apellido* nom nachname achternaam cognome sobrenome",
    "note": "note* comment* remark* nota* comentario* observac* bemerkung* anmerkung* notiz* "
    "remarque* opmerking* reason motivo grund motif address direccion adresse email e-mail mail "
    "phone tel telefon* telephone mobile readme instruc* anleitung",
    "value": "value values valor valeur wert valore waarde setting*",
    "total": "total totals totales totaux totale totaal sum suma summe somme soma gesamt* "
    "insgesamt subtotal average promedio",
    "from": "from start* begin* first open* earliest ready release* desde inicio* comienzo "
    "empieza entrada abre apertura del du debut ouverture von ab anfang fruh* dal inizio van",
    "to": "to until till end* finish* last close* latest by hasta fin final termina salida cierra "
    "cierre al au jusqu* fermeture bis spat* fine ate fim tot eind*",
    "duration": "duration* length lasts days day hours hour hrs h weeks minutes min mins time "
    "effort estimate* duracion dias horas semanas minutos tiempo duree jours heures *dauer tage "
    "*stunden std wochen minuten durata giorni ore duracao duur dagen uren",
    "hours": "hours hour hrs h horas heures *stunden std ore uren jornada contract* contrat* "
    "vertrag* *arbeitszeit",
    "minutes": "minutes min mins minutos minuten minuti",
    "week": "week weekly wk pw semana* semaine hebdo* woche* settiman*",
    "month": "month monthly mes mensual* mois mensuel* monat* mese mensil* maand* period periodo",
    "most": "max* most limit* cap capacity seats places spaces spots slots beds size upto tope "
    "cupo* capacidad plazas asientos sillas aforo capacite sieges chaises couverts kapazitat "
    "*platze stuhle hochst* posti capienza capacidade lugares vagas capaciteit plaatsen stoelen "
    "payload available units disponible*",
    "seats": "seats places spaces spots chairs covers headcount attendees plazas asientos sillas "
    "cubiertos comensales asistentes sieges chaises couverts *platze stuhle posti coperti lugares "
    "plaatsen stoelen",
    "least": "min minim* least mindest*",
    "demand": "demand* need* requir* cover* staffing headcount neces* cobertura dotacion besoin* "
    "effectif* *bedarf besetzung soll fabbisogno bezetting",
    "size": "size party people persons pax guests seats students enrol* pupils weight load demand "
    "quantity qty volume kg boxes parcels pallets crates crew workers units tamano personas "
    "alumnos estudiantes inscritos matriculados peso carga cantidad demanda cajas bultos "
    "personnes eleves effectif poids quantite colis personen anzahl teilnehmer schuler gewicht "
    "menge bedarf pakete persone studenti quantita pessoas alunos aantal",
    "cost": "cost* price* rate fee* precio* tarifa cout* prix *kosten preis prezzo custo* preco",
    "score": "score* benefit* profit* value points rating punt* benefici* valor note nutzen punkte",
    "weight": "weight priority importance penalty peso prioridad importancia poids priorite "
    "gewicht* prioritat",
    "times": "lessons lectures sessions classes periods hours times weekly meetings sesiones "
    "clases horas lecciones veces seances cours heures *stunden termine lezioni ore aulas lessen "
    "uren",
    "before": "pred* after depend* prereq* requires follows preced* needs despues tras anterior* "
    "previa* requisito* apres anteced* anteriorite* vorganger nach abhang* voraussetz* dopo "
    "depois voorganger* blocked",
    "after": "succ* before next then sucesor* antes siguiente* avant suivant* nachfolger vor "
    "prima opvolger* blocks",
    "lag": "lag wait* delay gap espera retardo desfase delai decalage wartezeit puffer abstand",
    "deadline": "deadline due latest by limite entrega plazo vencimiento echeance frist fallig* "
    "spatest* scadenza prazo uiterlijk",
    "release": "release* earliest ready available start* disponible inicio desde debut fruhest* "
    "ab inizio",
    "together": "partner* together with spouse couple* plus plus-one companion friend* pareja* "
    "junto* con acompan* conyuge amig* avec ensemble conjoint* partenaire ami* mit zusammen "
    "begleit* freund* insieme coniuge *compagn* com parceir* samen met",
    "apart": "apart not no never avoid* separ* conflict* clash* feud* enem* away incompatib* "
    "dislike* exclu* evitar lejos nunca sin pas eviter loin nicht getrennt trennen konflikt* non "
    "lontano nao niet",
    "group": "group* family famil* household party team club circle grupo* equipo groupe* equipe "
    "gruppe* kreis grupp* groep*",
    "choice": "choice* pref* option* wish* pick* rank* opcion* eleccion* choix voeu* vœu* *wahl "
    "*wunsch scelta opzione escolha opcao keuze* voorkeur* 1st 2nd 3rd",
    "away": "leave holiday* vacation* absen* unavail* off away sick busy blocked closed cannot "
    "not no vacacion* ausencia* permiso* baja* libre* libranza* ocupad* indispon* conge* vacances "
    "*urlaub* abwesen* frei* sperr* nicht ferie* assenz* folga* verlof afwezig* vrij* pto",
    "available": "avail* can able qualified allowed eligible disponib* puede verfugbar* "
    "beschikbaar*",
    "request": "request* wish* prefer* wants asks peticion* solicitud* deseo* souhait* demandes "
    "*wunsch* richiest* pedido* wens*",
    "fixed": "fixed assigned preassigned pinned locked must fijo* asignad* fixe* impose* fest* "
    "vast",
    "holiday": "holiday* closed closure* festivo* feriado* ferie* feiertag* festiv* feestdag*",
    "skill": "skill* qualif* competen* certif* language* requires needs required equipment "
    "features facilities habilidad* aptitud* idioma* requisito* requiere equipamiento fahigkeit* "
    "kenntnis* ausstattung vaardig*",
    "senior": "senior* sr charge lead* supervisor* sister manager head rn registered experienced "
    "responsable* jef* veteran* expert* titular* coordinador* encargad* supervis* chef cadre "
    "confirme* leit* examiniert* *fachkraft erfahren* anzian* ervaren",
    "night": "night* nite noche* nocturn* nuit* nacht* notte notti noite* natt* noc nocn* nat",
    "shift": "shift* duty turno* poste* service vacation schicht* dienst* turn*",
    "person": "staff people person* employee* nurse* worker* team volunteer* doctor* who owner "
    "assign* resource* responsible emplead* enfermer* trabajador* plantilla quien responsable* "
    "recurso* qui ressource* agent* salarie* infirmier* mitarbeit* wer verantwort* zustandig* "
    "dipendent* chi risors* funcionari* quem medewerker* wie machine* maquina* maschine* crew "
    "trade",
    "guest": "guest* attendee* invit* convive* gast gaste ospit* convidad* gasten",
    "reply": "rsvp attending attends attendance coming confirmed confirmation reply active "
    "confirmad* confirma confirmacion asiste asistira asistencia viene respuesta activ[oa] "
    "confirme confirmee reponse actif zusage zugesagt kommt teilnahme aktiv confermat* komt",
    "coming": "attending attend coming come going viene* asist* kommt",
    "status": "status estado statut stato",
    "no": "no not non nicht nein nao niet nee never nunca jamas cannot declin* regret* cancel* "
    "rechaz* absage abgesagt",
    "table": "table* mesa* tisch* tavol* tafel*",
    "task": "task* activit* job* step* work tarea* actividad* tache* aufgabe* vorgang vorgange "
    "attivita tarefa* taak taken",
    "lesson": "course* lesson* lecture* subject* module* exam* class classes curso* asignatura* "
    "materia* clase* examen* cours matiere* kurs* fach facher unterricht* prufung* corsi "
    "disciplina* vak*",
    "teacher": "teacher* lecturer* tutor* instructor* prof* docent* maestr* enseignant* lehr* "
    "dozent* insegnant* leraar invigilator",
    "class": "class* group* year form cohort* curricul* programme* program students grupo* curso "
    "alumnos groupe* promo* klasse* jahrgang turma* klas",
    "room": "room* hall* venue* aula* sala* salon* salle* raum raume zimmer lokaal lokalen",
    "period": "period* slot* session* timeslot* times hora* franja* periodo* sesion* creneau* "
    "stunde* zeit* orari* horario*",
    "stop": "stop* customer* client* deliver* site* address* location* place* parada* entrega* "
    "arret* livraison* kunde* stopp* ort orte fermat* klant*",
    "depot": "depot base warehouse hub hq deposito almacen bodega entrepot lager zentrale "
    "magazzino armazem magazijn",
    "vehicle": "vehicle* van vans truck* lorr* driver* fleet car cars vehiculo* furgon* camion* "
    "flota conductor* vehicule* fahrzeug* lkw fahrer veicol* veiculo* voertuig*",
    "count": "count number how quantity qty cantidad numero nombre anzahl aantal",
    "stay": "service stay unload* stop servicio descarga parada arret aufenthalt* sosta",
    "distance": "distanc* km miles dist travel entfernung* strecke* distanz* afstand*",
    "day time": "day dia jour tag weekday wochentag giorno dag time hour hora heure uhrzeit zeit "
    "ora",
    "days": "days dias jours tage giorni dagen spread",
    "work": "work* on trabaj* travail* arbeit* lavor* werk*",
    "friend": "friend* amig* ami amis amie* freund* amic* vriend* near cerca pres",
    "household": "household couple* booking invitation hogar foyer haushalt paar",
    "weight id": "priority prioridad priorite prioritat id no nr number year age",
    "length": "duration* length lasts duracion duree *dauer durata duracao duur",
    "weekend": "weekend* week-end* wochenend* finde* fines",
    "only": "only solo solamente seulement uniquement nur alleen",
    "run": "consecutive row consecutiv* seguidos consecutifs folge",
    "age": "age edad alter eta idade leeftijd",
    "kind": "type kind category phase stage status area tipo categoria fase etapa estado "
    "categorie etape typ art kategorie",
    "subject": "subject* course* module* asignatura* materia* matiere* fach disciplina* vak",
    "daily": "daily diari* quotidien* taglich*",
    "step": "step operation op order sequence seq paso orden operacion ordre schritt reihenfolge",
    "job": "job* order* batch pedido* lote* trabajo* commande* auftrag* lotto",
    "predecessor": "predec* vorganger anteced* voorganger*",
    "trait": "diet* meal menu food age gender sex side rsvp dieta edad sexo lado essen alter",
    "date": "date from to until due deadline fecha desde hasta du au datum von bis data",
    "successor": "succ* sucesor* suivant* nachfolger opvolger*",
    "not before": "earliest fruhest* before antes",
    "travel time": "time times tiempo* temps *zeit *zeiten tempo",
    "filler": "full your the of de del du complete completo complet tu su votre ihr voller",
    "who": "who whom quien qui wer chi quem wie",
    "question": "who whom what which how quien que cual cuantos qui quoi combien wer was wie chi",
    "budget": "budget* presupuesto* orcamento* bilancio",
    "student": "student* pupil* applicant* candidate* participant* child* alumn* estudiante* "
    "eleve* etudiant* schuler* teilnehmer* studierend* aluno* leerling*",
    "offering": "project* workshop* course* topic* club* elective* activit* option* place* "
    "proyecto* taller* tema* optativa* projet* atelier* sujet* projekt* thema themen kurs* ag ags "
    "progett* projeto*",
}
_PATTERNS = {
    role: "|".join(re.escape(word).replace(r"\*", r"\S*") for word in words.split())
    for role, words in _WORDS.items()
}
_WORD = re.compile(r"[^\W\d_]+|\d\w*|#")


@lru_cache(maxsize=2**14)
def says(heading: str, *roles: str) -> bool:
    """Whether any word of the heading suggests one of these roles."""
    words = _WORD.findall(loose(heading[:200]))
    return any(re.fullmatch(_PATTERNS[role], word) for role in roles for word in words)


def says_only(heading: str, *roles: str) -> bool:
    words = _WORD.findall(loose(heading[:200]))
    return bool(words) and all(says(word, *roles) for word in words)


def is_refusal(answer: object) -> bool:
    """Whether a reply is a plain no. A blank, "Maybe" and "No answer yet" are not."""
    if not isinstance(answer, str):
        return answer is False
    words = _WORD.findall(loose(answer[:200]))
    return words == ["n"] or (says(answer, "no") and says_only(answer, "no", "coming"))


def alike(one: str, other: str) -> bool:
    """Whether two headings share a word, in the singular or the plural."""
    stems = [
        {word[:5].removesuffix("s") for word in _WORD.findall(loose(text[:200])) if len(word) > 2}
        for text in (one, other)
    ]
    return not stems[0].isdisjoint(stems[1])


def from_and_to(headings: list[str]) -> list[str]:
    """Of several columns of dates or times, the two that bound a span, or else the first two."""
    starts = [each for each in headings if says(each, "from") and not says(each, "to")]
    ends = [each for each in headings if says(each, "to") and each not in starts[-1:]]
    if starts and ends:
        return [starts[-1], ends[0]]
    if len(headings) == 2 and (starts == headings[1:] or ends == headings[:1]):
        return headings[::-1]
    return headings[:2]
